package io.github.fairdro.solver.algebra;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Divides some columns into a basis and those that it nearly explains, on some of the rows, by a
 * Cholesky factorisation of their Gram matrix. Place 0 is the intercept, and place k + 1 is the
 * k-th column, less its median and divided by its spread. Earlier columns explain later ones.
 */
final class ColumnBasis {
  /** A column is dependent if the basis explains all but this share of its sum of squares. */
  private static final double UNEXPLAINED = 1e-8;

  /**
   * The basis itself is nearly dependent if its scaled Gram matrix has an eigenvalue below this.
   */
  private static final double LEAST_EIGENVALUE = 1e-12;

  private static final int INVERSE_ITERATIONS = 3;

  private final Rows rows;
  private final int[] subset;
  private final int[] columns;
  private final ColumnProfile profile;
  private final Workers workers;
  private final double[] units;
  private final CentredRows centred;

  /** The place of each feature, or 0 if it is not among the columns. */
  private final int[] places;

  /** Each row's weight is 1 / ‖point‖², so that outliers do not drown the others. */
  private final double[] weights;

  private final double[][] gram;
  private final int[] basis;
  private final EnvelopeMatrix factor;

  /** Takes the profile of the subset of the rows. */
  ColumnBasis(Rows rows, int[] subset, int[] columns, ColumnProfile profile, Workers workers) {
    this.rows = rows;
    this.subset = subset;
    this.columns = columns;
    this.profile = profile;
    this.workers = workers;
    units =
        Arrays.stream(columns)
            .mapToDouble(j -> profile.varies(j) ? 1 / profile.spread(j) : 0)
            .toArray();
    centred = new CentredRows(rows, profile.medians());
    places = new int[rows.featureCount()];
    for (int k = 0; k < columns.length; k++) {
      places[columns[k]] = k + 1;
    }
    weights = new double[subset.length];
    gram = Vectors.lowerTriangle(columns.length + 1);
    for (int from = 0; from < subset.length; from += StackedBlocks.BLOCK_ROWS) {
      int to = Math.min(subset.length, from + StackedBlocks.BLOCK_ROWS);
      RowEntries.block(from, to, gram.length, this::write)
          .addGram(Arrays.copyOfRange(weights, from, to), gram, workers::checkpoint);
    }
    EnvelopeMatrix all = new EnvelopeMatrix(new int[gram.length]);
    all.addCorner(gram);
    all.factor(UNEXPLAINED, workers::checkpoint);
    basis = IntStream.range(0, gram.length).filter(place -> !all.isDependent(place)).toArray();
    double[][] lower = new double[basis.length][];
    Arrays.setAll(lower, k -> Arrays.copyOf(products(basis[k]), k + 1));
    factor =
        basis.length == gram.length ? all : EnvelopeMatrix.cholesky(lower, workers::checkpoint);
  }

  private void write(int i, RowEntries entries) {
    int[] used = new int[centred.entryCount() + 1];
    int count = 1;
    for (int k = 0; k < centred.entryCount(); k++) {
      used[count] = places[centred.feature(subset[i], k)];
      count += used[count] > 0 && centred.value(subset[i], k) != 0 ? 1 : 0;
    }
    Arrays.sort(used, 0, count);
    double squares = 0;
    for (int k = 0; k < count; k++) {
      double value = value(i, used[k]);
      entries.add(used[k], value);
      squares += value * value;
    }
    weights[i] = 1 / squares;
  }

  private double value(int i, int place) {
    if (place == 0) {
      return 1;
    }
    int j = columns[place - 1];
    return (rows.value(subset[i], j) - profile.medians()[j]) * units[place - 1];
  }

  /** Returns the Gram matrix's entries between one place and the basis. */
  private double[] products(int place) {
    return Arrays.stream(basis)
        .mapToDouble(k -> gram[Math.max(k, place)][Math.min(k, place)])
        .toArray();
  }

  /** Returns the places of the columns that are not in the basis. */
  int[] dependent() {
    return IntStream.range(1, gram.length).filter(k -> Arrays.binarySearch(basis, k) < 0).toArray();
  }

  /** Returns whether the basis is nearly dependent after all, which no one pivot need show. */
  boolean isIllConditioned() {
    double[] roots = Arrays.stream(basis).mapToDouble(k -> Math.sqrt(gram[k][k])).toArray();
    double[] vector =
        IntStream.range(0, basis.length).mapToDouble(k -> Math.cos(k * 2.0)).toArray();
    for (int count = 0; count < INVERSE_ITERATIONS; count++) {
      double length = Vectors.length(vector);
      Arrays.setAll(vector, k -> roots[k] * vector[k] / length);
      double[] solved = factor.solve(vector);
      Arrays.setAll(vector, k -> roots[k] * solved[k]);
    }
    return !(Vectors.length(vector) * LEAST_EIGENVALUE < 1);
  }

  /**
   * Returns the least-squares coefficients of a dependent column, on the basis, to a few digits.
   */
  double[] estimate(int place) {
    return Vectors.times(profile.spread(columns[place - 1]), factor.solve(products(place)));
  }

  /** Regresses values, one for each row of the subset, on the basis. */
  double[] regress(double[] values) {
    double[] byFeature = new double[rows.featureCount()];
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      centred.addTo(subset[i], weights[i] * values[i], byFeature);
      total += weights[i] * values[i];
    }
    double[] sums = new double[basis.length];
    sums[0] = total;
    for (int k = 1; k < sums.length; k++) {
      sums[k] = byFeature[columns[basis[k] - 1]] * units[basis[k] - 1];
    }
    workers.checkpoint();
    return factor.solve(sums);
  }

  /** Returns the inner product of two such lists of values, as the regression weighs them. */
  double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> weights[i] * a[i] * b[i]).sum();
  }

  /** Takes from such values what the basis explains of them. */
  void project(double[] values) {
    double[] coefficients = regress(values);
    double[] byFeature = negatedByFeature(coefficients);
    for (int i = 0; i < values.length; i++) {
      values[i] += centred.score(subset[i], byFeature, -coefficients[0]);
    }
  }

  /** Returns the weights on the features that take away these coefficients times the basis. */
  private double[] negatedByFeature(double[] coefficients) {
    double[] byFeature = new double[rows.featureCount()];
    for (int k = 1; k < basis.length; k++) {
      byFeature[columns[basis[k] - 1]] = -coefficients[k] * units[basis[k] - 1];
    }
    return byFeature;
  }

  /** Returns the dependency whose remainder is a column less these coefficients times the basis. */
  Dependency dependency(int place, double[] coefficients) {
    int column = columns[place - 1];
    double[] combination = negatedByFeature(coefficients);
    combination[column] = 1;
    return new Dependency(
        column, SparseVector.of(combination), profile.medians(), -coefficients[0]);
  }
}
