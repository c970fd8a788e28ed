package io.github.fairdro.solver.algebra;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Checks whether rounding can hide a classifier from a proof, and changes the columns so that it
 * cannot.
 *
 * <p>A dual residual of rounding size proves a bound only if the optimal weights are of ordinary
 * size. They are if every change of the weights changes the scores of the rows that the proof rests
 * on, its support, by an ordinary amount or not at all. That fails where a column nearly equals a
 * combination of others, or varies far less on the support than elsewhere. The cure is to replace
 * the column by its {@link Dependency remainder}, and to scale it on the support.
 */
public final class Dependencies {
  /**
   * A penalty on a weight keeps it of ordinary size if it lets the column move by this share of its
   * spread. Only columns with less need the check.
   */
  public static final double SLIGHT_PENALTY = 1e-3;

  /** A column is faint if its spread on the support is below this share of the solver's unit. */
  private static final double FAINT = 1e-4;

  /**
   * Columns that are independent on a sample are so on all rows. It has this many rows a column.
   */
  private static final int SAMPLE_PER_COLUMN = 16;

  /** Each least-squares solve gains at least eight digits. */
  private static final int SOLVES = 2;

  /** Rounding errors do not follow the labels by this many standard errors. */
  private static final double SIGNAL = 4;

  /** Remainders are summed in twice the precision, so this many repay another thread. */
  private static final int SMALLEST_SLICE = 512;

  private final Rows rows;
  private final int[] support;
  private final ColumnProfile profile;
  private final Workers workers;
  private final List<Dependency> harmless = new ArrayList<>();
  private final List<Dependency> hidden = new ArrayList<>();

  /** The remainders of the hidden dependencies on the support, orthogonal to each other. */
  private final List<double[]> hiddenRemainders = new ArrayList<>();

  /** Whether a column is faint, or the basis is nearly dependent. */
  private boolean distorted;

  private Dependencies(Rows rows, int[] support, ColumnProfile profile, Workers workers) {
    this.rows = rows;
    this.support = support;
    this.profile = profile;
    this.workers = workers;
  }

  /**
   * Examines some columns, of which the earlier explain the later.
   *
   * @param inSupport whether the proof rests on a row
   * @param solved the origin and the units in which the solver saw the columns
   */
  public static Dependencies find(
      Rows rows, IntPredicate inSupport, int[] columns, ColumnProfile solved, Workers workers) {
    if (columns.length == 0) {
      return new Dependencies(rows, new int[0], solved, workers);
    }
    // An odd stride meets both labels of rows that alternate.
    int stride = (rows.size() / (SAMPLE_PER_COLUMN * (columns.length + SAMPLE_PER_COLUMN))) | 1;
    int[] sample =
        IntStream.iterate(0, i -> i < rows.size(), i -> i + stride).filter(inSupport).toArray();
    if (stride > 1 && sample.length > columns.length) {
      Dependencies none = on(rows, sample, solved, workers);
      if (none.examine(columns, solved).dependent().length == 0 && !none.distorted) {
        return none;
      }
    }
    int[] support = IntStream.range(0, rows.size()).filter(inSupport).toArray();
    Dependencies found = on(rows, support, solved, workers);
    if (support.length > 0) {
      ColumnBasis basis = found.examine(columns, solved);
      Arrays.stream(basis.dependent()).forEach(place -> found.explain(basis, place));
    }
    return found;
  }

  private static Dependencies on(Rows rows, int[] support, ColumnProfile solved, Workers workers) {
    ColumnProfile profile =
        support.length == 0 ? solved : new ColumnProfile(rows, support, workers);
    return new Dependencies(rows, support, profile, workers);
  }

  private ColumnBasis examine(int[] columns, ColumnProfile solved) {
    ColumnBasis basis = new ColumnBasis(rows, support, columns, profile, workers);
    distorted =
        basis.isIllConditioned() || Arrays.stream(columns).anyMatch(j -> isFaint(j, solved));
    return basis;
  }

  private boolean isFaint(int column, ColumnProfile solved) {
    double moved = Math.abs(profile.medians()[column] - solved.medians()[column]);
    return profile.varies(column)
        && profile.spread(column) < FAINT * Math.max(solved.spread(column), moved);
  }

  private void explain(ColumnBasis basis, int place) {
    workers.checkpoint();
    double[] coefficients = basis.estimate(place);
    Dependency dependency = rounded(basis.dependency(place, coefficients));
    if (holdsExactly(dependency)) {
      harmless.add(dependency);
      return;
    }
    for (int solve = 0; solve < SOLVES; solve++) {
      Vectors.add(
          coefficients, 1, basis.regress(remainders(basis.dependency(place, coefficients))));
    }
    dependency = basis.dependency(place, coefficients);
    double[] remainders = remainders(dependency);
    // The coefficients are rounded too, which leaves a little of the basis in the remainders.
    for (int solve = 0; solve < SOLVES; solve++) {
      basis.project(remainders);
    }
    for (int k = 0; !isZeroOrRounding(dependency, remainders); k++) {
      if (k == hidden.size()) {
        hidden.add(dependency);
        hiddenRemainders.add(remainders);
        return;
      }
      // Two columns may hide the same thing.
      double[] earlier = hiddenRemainders.get(k);
      double factor = basis.dot(remainders, earlier) / basis.dot(earlier, earlier);
      Vectors.add(remainders, -factor, earlier);
      dependency = dependency.minus(factor, hidden.get(k));
      workers.checkpoint();
    }
    harmless.add(dependency);
  }

  /** Copies, sums and one-hot columns depend on each other by whole numbers, and few of them. */
  private Dependency rounded(Dependency estimate) {
    double[] combination = new double[rows.featureCount()];
    estimate.combination().addTo(combination, 1);
    Arrays.setAll(combination, j -> Math.rint(combination[j]));
    return new Dependency(
        estimate.column(), SparseVector.of(combination), rows.features(support[0]), 0);
  }

  private boolean holdsExactly(Dependency dependency) {
    return Arrays.stream(support).allMatch(row -> dependency.remainder(rows, row) == 0);
  }

  private double[] remainders(Dependency dependency) {
    double[] remainders = new double[support.length];
    Slices.map(
        support.length,
        SMALLEST_SLICE,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            remainders[i] = dependency.remainder(rows, support[i]);
          }
          return remainders;
        });
    return remainders;
  }

  /** Whole numbers were never rounded, and rounding knows nothing of the labels. */
  private boolean isZeroOrRounding(Dependency dependency, double[] remainders) {
    if (IntStream.range(0, support.length)
        .allMatch(i -> dependency.isZero(remainders[i], rows, support[i], profile))) {
      return true;
    }
    boolean rounding = true;
    boolean wholeNumbers = true;
    double alongLabels = 0;
    for (int i = 0; i < support.length; i++) {
      rounding = rounding && dependency.isRounding(remainders[i], rows, support[i], profile);
      wholeNumbers = wholeNumbers && dependency.isOfWholeNumbers(rows, support[i], profile);
      alongLabels += rows.label(support[i]) * remainders[i];
    }
    boolean signal = Math.abs(alongLabels) > SIGNAL * Vectors.length(remainders);
    return rounding && !wholeNumbers && !signal && holdsBeyondSupport(dependency);
  }

  /** A few rows can agree in all but their last digits by chance. Rounding does so in all rows. */
  private boolean holdsBeyondSupport(Dependency dependency) {
    return IntStream.range(0, rows.size())
        .filter(row -> rows.weight(row) > 0)
        .allMatch(
            row -> dependency.isRounding(dependency.remainder(rows, row), rows, row, profile));
  }

  /** Returns whether a classifier may be hidden from a proof in the solver's columns. */
  public boolean hideClassifiers() {
    return distorted || !hidden.isEmpty();
  }

  /** Returns whether a change of columns would change anything. */
  public boolean areAbsent() {
    return !hideClassifiers() && harmless.isEmpty();
  }

  /** Returns a copy of the rows in which each dependent column is replaced by its remainder. */
  public Rows rewrittenRows() {
    Map<Integer, double[]> replacements = new HashMap<>();
    for (Dependency dependency : all()) {
      double[] remainders = new double[rows.size()];
      boolean isHarmless = harmless.contains(dependency);
      for (int row = 0; row < remainders.length; row++) {
        workers.checkpoint();
        double remainder = dependency.remainder(rows, row);
        remainders[row] =
            isHarmless && dependency.isRounding(remainder, rows, row, profile) ? 0 : remainder;
      }
      replacements.put(dependency.column(), remainders);
    }
    return rows.withFeatures(rows.matrix().withColumns(replacements));
  }

  /** Returns the profile of those rows on the support; on all rows for a column constant there. */
  public ColumnProfile profileOf(Rows rewritten) {
    return new ColumnProfile(rewritten, support, workers)
        .orElse(new ColumnProfile(rewritten, workers));
  }

  /** Returns the change of columns, which is all that is needed once the rows are rewritten. */
  public ColumnChange change() {
    return new ColumnChange(all());
  }

  private List<Dependency> all() {
    List<Dependency> all = new ArrayList<>(hidden);
    all.addAll(harmless);
    return all;
  }
}
