package io.github.fairdro.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Features column by column, with one code for each row of a column of categories or bands. */
public final class SparseFeatures implements FeatureMatrix {
  /** The scores of so many rows stay in the fastest cache while every column is added. */
  private static final int CACHED_ROWS = 2048;

  private final int size;
  private final List<FeatureColumn> columns;

  /** The column of each feature. */
  private final FeatureColumn[] owners;

  private volatile double @Nullable [] dense;

  /** Takes columns that have each feature once, in order. */
  public SparseFeatures(int size, int featureCount, List<FeatureColumn> columns) {
    this.size = size;
    this.columns = List.copyOf(columns);
    owners = new FeatureColumn[featureCount];
    for (FeatureColumn column : columns) {
      Arrays.fill(owners, column.start(), column.start() + column.width(), column);
    }
  }

  /** Tells whether so many of the features are 0 that skipping them is faster. */
  public static boolean pays(int columns, int features) {
    return features >= 2 * columns;
  }

  List<FeatureColumn> columns() {
    return columns;
  }

  @Override
  public int featureCount() {
    return owners.length;
  }

  @Override
  public double value(int row, int feature) {
    return owners[feature].value(row, feature);
  }

  @Override
  public void copyRow(int row, double[] features) {
    Arrays.fill(features, 0, owners.length, 0);
    for (FeatureColumn column : columns) {
      if (column.isNumber()) {
        features[column.start()] = column.values()[row];
      } else if (column.levels()[row] != NONE) {
        features[column.start() + column.levels()[row]] = 1;
      }
    }
  }

  @Override
  public double[] column(int feature) {
    if (owners[feature].isNumber()) {
      return owners[feature].values();
    }
    double[] values = new double[size];
    Arrays.setAll(values, row -> value(row, feature));
    return values;
  }

  @Override
  public int[] levels(int firstFeature, int width) {
    return owners[firstFeature].part(firstFeature, firstFeature + width).levels();
  }

  @Override
  public FeatureMatrix select(int[] indices) {
    return new SparseFeatures(
        indices.length,
        owners.length,
        columns.stream().map(column -> column.select(indices)).toList());
  }

  @Override
  public FeatureMatrix withColumns(Map<Integer, double[]> replacements) {
    List<FeatureColumn> changed = new ArrayList<>();
    for (int from = 0, to = 1; from < owners.length; from = to++) {
      double[] values = replacements.get(from);
      FeatureColumn owner = owners[from];
      while (values == null
          && to < owner.start() + owner.width()
          && !replacements.containsKey(to)) {
        to++;
      }
      changed.add(values == null ? owner.part(from, to) : FeatureColumn.ofNumbers(from, values));
    }
    return new SparseFeatures(size, owners.length, changed);
  }

  @Override
  public double score(int row, double[] w, double b) {
    double sum = 0;
    for (FeatureColumn column : columns) {
      sum += column.term(row, w);
    }
    return sum + b;
  }

  @Override
  public void score(double[] w, double b, int from, int to, double[] scores) {
    double[][] tables = new double[columns.size()][];
    Arrays.setAll(tables, k -> columns.get(k).termTable(w));
    for (int first = from; first < to; first += CACHED_ROWS) {
      int end = Math.min(to, first + CACHED_ROWS);
      Arrays.fill(scores, first, end, 0);
      for (int k = 0; k < tables.length; k++) {
        columns.get(k).addTerms(tables[k], first, end, scores);
      }
      for (int row = first; row < end; row++) {
        scores[row] += b;
      }
    }
  }

  @Override
  public double[] dense() {
    double[] x = dense;
    if (x == null) {
      x = DataLimits.newMatrix(size, owners.length);
      for (FeatureColumn column : columns) {
        column.writeTo(x, owners.length);
      }
      dense = x;
    }
    return x;
  }
}
