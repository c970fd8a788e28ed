package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.BandedRows;
import io.github.fairdro.audit.internal.BandedRows.BandedColumn;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.ScorecardRange;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.RowEntries;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.smooth.ColumnEffects.Effect;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Scorecards on given bands. Their points are whole numbers, so that sums, comparisons and the
 * order of the bands' points are exact in any arithmetic.
 */
public final class ScorecardFamily implements ModelFamily {
  /** Fifty points double the fitted odds. */
  static final double POINTS = 50 / Math.log(2);

  private final List<ColumnCode> codes;
  private final Ambiguity ambiguity;
  private final BandedRows fitting;
  private final List<ColumnEffects> columns;

  /**
   * For each column and effect, its column in the design matrix; negative if it was screened out.
   */
  private final int[][] places;

  private final double[] exposures;
  private final DesignMatrix design;

  /**
   * Makes the family. A linear column whose fitted slope has a forbidden sign is left flat, so that
   * the columns that go with it are fitted without it.
   */
  public static ScorecardFamily of(
      Ambiguity ambiguity,
      List<ColumnCode> codes,
      List<ColumnShape> shapes,
      FittingRows rows,
      Controls controls) {
    Workers workers = new Workers(controls.threads());
    BitSet flat = new BitSet();
    ScorecardFamily family = new ScorecardFamily(ambiguity, codes, shapes, flat, rows, workers);
    boolean open = shapes.stream().anyMatch(shape -> shape.linear() && shape.direction() != 0);
    while (open && !controls.mustStop()) {
      double[] fitted =
          new LogisticFit(family.design, rows)
              .solve(SensitivityPenalty.NONE, controls)
              .coefficients();
      int before = flat.cardinality();
      for (int j = 0; j < shapes.size(); j++) {
        List<Effect> effects = family.columns.get(j).effects;
        int place = effects.isEmpty() || effects.get(0).slope() == 0 ? -1 : family.places[j][0];
        if (place >= 0 && shapes.get(j).direction() * fitted[place] < 0) {
          flat.set(j);
        }
      }
      open = flat.cardinality() > before;
      family = open ? new ScorecardFamily(ambiguity, codes, shapes, flat, rows, workers) : family;
    }
    return family;
  }

  /** Returns how far a column's values may move, in its own units. It begins at this feature. */
  public static double reach(Ambiguity ambiguity, ColumnCode code, int feature) {
    if (code.units().isEmpty()) {
      return 0;
    }
    double scale = ambiguity.featureScales().map(scales -> scales[feature]).orElse(1.0);
    return ambiguity.largestRadius() * scale * code.units().get().deviation();
  }

  private ScorecardFamily(
      Ambiguity ambiguity,
      List<ColumnCode> codes,
      List<ColumnShape> shapes,
      BitSet flat,
      FittingRows rows,
      Workers workers) {
    this.codes = codes;
    this.ambiguity = ambiguity;
    fitting = new BandedRows(rows.rows(), codes);
    double[] masses = new double[rows.rows().size()];
    Arrays.setAll(masses, rows::mass);
    double[] rowShares = Vectors.times(1 / Arrays.stream(masses).sum(), masses);
    ColumnEffects[] all = new ColumnEffects[codes.size()];
    workers.run(
        all.length,
        j -> {
          BandedColumn column = fitting.columns().get(j);
          double reach = reach(ambiguity, column.code(), column.start());
          all[j] = new ColumnEffects(column, shapes.get(j), rowShares, reach);
          all[j].effects.removeIf(effect -> flat.get(j) && effect.slope() != 0);
        });
    columns = List.of(all);
    List<Effect> effects = columns.stream().flatMap(column -> column.effects.stream()).toList();
    double[] relevance =
        effects.size() <= DesignMatrix.MOST_COLUMNS
            ? new double[effects.size()]
            : columns.stream()
                .flatMapToDouble(column -> Arrays.stream(relevance(column)))
                .toArray();
    int[] kept = DesignMatrix.screened(IntStream.range(0, effects.size()), relevance);
    exposures = Arrays.stream(kept).mapToDouble(k -> effects.get(k).exposure()).toArray();
    places = new int[columns.size()][];
    for (int j = 0, first = 0; j < places.length; first += places[j++].length) {
      places[j] =
          IntStream.range(first, first + columns.get(j).effects.size())
              .map(k -> Arrays.binarySearch(kept, k))
              .toArray();
    }
    design = new DesignMatrix(matrix(kept.length, workers));
  }

  /** Returns the size of each effect's correlation with the label, up to a common factor. */
  private double[] relevance(ColumnEffects column) {
    Rows rows = fitting.rows();
    int[] levels = column.column.levels();
    double meanLabel = IntStream.range(0, levels.length).map(rows::label).average().orElse(0);
    double[] counts = new double[column.column.missingLevel() + 1];
    double[] labels = new double[counts.length];
    for (int row = 0; row < levels.length; row++) {
      if (levels[row] != BandedRows.NONE) {
        counts[levels[row]]++;
        labels[levels[row]] += rows.label(row) - meanLabel;
      }
    }
    return column.effects.stream()
        .mapToDouble(
            effect -> {
              double[] values =
                  IntStream.range(0, counts.length).mapToDouble(effect.byLevel()).toArray();
              double mean = Vectors.dot(counts, values) / levels.length;
              double variance =
                  IntStream.range(0, counts.length)
                      .mapToDouble(k -> counts[k] * Math.pow(values[k] - mean, 2))
                      .sum();
              return effect.slope() != 0
                  ? Double.POSITIVE_INFINITY
                  : variance > 0 ? Math.abs(Vectors.dot(labels, values)) / Math.sqrt(variance) : 0;
            })
        .toArray();
  }

  private RowMatrix matrix(int size, Workers workers) {
    LevelEntries[][] byLevel = new LevelEntries[columns.size()][];
    for (int j = 0; j < byLevel.length; j++) {
      int own = j;
      byLevel[j] = new LevelEntries[columns.get(j).column.missingLevel() + 1];
      Arrays.setAll(
          byLevel[j], level -> new LevelEntries(columns.get(own).effects, places[own], level));
    }
    BandedColumn[] banded = fitting.columns().toArray(BandedColumn[]::new);
    return RowMatrix.of(
        fitting.rows().size(),
        size + 1,
        workers,
        (row, entries) -> {
          for (int j = 0; j < banded.length; j++) {
            if (banded[j].levels()[row] != BandedRows.NONE) {
              double[] values = banded[j].values();
              byLevel[j][banded[j].levels()[row]].write(
                  values.length > 0 ? values[row] : 0, entries);
            }
          }
          entries.add(size, 1);
        });
  }

  /** The entries of the design matrix that one band or category of a column sets. */
  private static final class LevelEntries {
    private final int[] places;
    private final double[] constants;
    private final double[] slopes;

    LevelEntries(List<Effect> effects, int[] all, int level) {
      int[] set =
          IntStream.range(0, all.length)
              .filter(k -> all[k] >= 0)
              .filter(
                  k ->
                      effects.get(k).slope() != 0
                          || effects.get(k).byLevel().applyAsDouble(level) != 0)
              .toArray();
      places = Arrays.stream(set).map(k -> all[k]).toArray();
      constants =
          Arrays.stream(set)
              .mapToDouble(k -> effects.get(k).byLevel().applyAsDouble(level))
              .toArray();
      slopes = Arrays.stream(set).mapToDouble(k -> effects.get(k).slope()).toArray();
    }

    void write(double value, RowEntries entries) {
      for (int k = 0; k < places.length; k++) {
        entries.add(places[k], constants[k] + slopes[k] * value);
      }
    }
  }

  @Override
  public DesignMatrix design() {
    return design;
  }

  /** Charges each effect by how far the adversary can move it, for each unit of the radius. */
  @Override
  public SensitivityPenalty sensitivityPenalty(double strength) {
    return new SensitivityPenalty(
        Vectors.times(
            ambiguity.movesFeatures() ? strength / ambiguity.largestRadius() : 0, exposures),
        true);
  }

  /** Returns the scorecard that is nearest to some coefficients of the design matrix. */
  Hyperplane card(double[] coefficients) {
    double[] weights = new double[fitting.rows().featureCount()];
    double intercept = POINTS * coefficients[design.size()];
    for (int j = 0; j < places.length; j++) {
      double[] amounts =
          Arrays.stream(places[j]).mapToDouble(k -> k < 0 ? 0 : POINTS * coefficients[k]).toArray();
      intercept += columns.get(j).write(amounts, weights);
    }
    return new Hyperplane(weights, Math.rint(intercept));
  }

  @Override
  public Member nearest(LinearScore score) {
    Hyperplane card = card(score.coefficients());
    double[] values = fitting.rows().scores(card.weights(), card.intercept());
    Vectors.add(
        values,
        POINTS,
        Vectors.plus(score.values(), -1, design.matrix().times(score.coefficients())));
    return new Member(card, values, new ScorecardRange(fitting, card.weights(), values, ambiguity));
  }

  /** Rounds the intercept down, which changes no decision of whole points. */
  @Override
  public Hyperplane finished(Hyperplane classifier) {
    return new Hyperplane(classifier.weights(), Math.floor(classifier.intercept()));
  }

  @Override
  public Function<Hyperplane, ScoreRange> rangesOn(Rows rows) {
    BandedRows banded = rows == fitting.rows() ? fitting : new BandedRows(rows, codes);
    return card ->
        new ScorecardRange(
            banded, card.weights(), rows.scores(card.weights(), card.intercept()), ambiguity);
  }
}
