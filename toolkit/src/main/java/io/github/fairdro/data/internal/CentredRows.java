package io.github.fairdro.data.internal;

import static io.github.fairdro.data.internal.FeatureMatrix.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows less an origin, x − origin, as lists of entries that leave out most zeros. Every row has the
 * same number of entries. Those that are not 0 ascend by feature; one that is 0 may name any
 * feature. Threads may share an instance.
 */
public final class CentredRows {
  /**
   * Where one entry of every row comes from: a column of numbers, or else the row's level.
   *
   * @param features the entry's feature at each level, from {@link FeatureMatrix#NONE} on
   * @param values its value at each level; for numbers, the origin
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slot(double[] numbers, int[] levels, int[] features, double[] values) {
    int feature(int row) {
      return features[numbers.length > 0 ? 0 : levels[row] - NONE];
    }

    double value(int row) {
      return numbers.length > 0 ? numbers[row] - values[0] : values[levels[row] - NONE];
    }
  }

  private final double[] origin;

  /** Dense features, whose entries are simply all of them; or else empty, and there are slots. */
  private final double[] x;

  private final Slot @Nullable [] slots;

  public CentredRows(Rows rows, double[] origin) {
    this.origin = origin;
    boolean dense = rows.matrix() instanceof DenseFeatures;
    x = dense ? rows.x() : new double[0];
    slots = dense ? null : slots((SparseFeatures) rows.matrix(), origin);
  }

  /** Returns the rows as they are. */
  public static CentredRows atZero(Rows rows) {
    return new CentredRows(rows, new double[rows.featureCount()]);
  }

  private static Slot[] slots(SparseFeatures matrix, double[] origin) {
    List<Slot> slots = new ArrayList<>();
    for (FeatureColumn column : matrix.columns()) {
      if (column.isNumber()) {
        int[] feature = {column.start()};
        slots.add(
            new Slot(column.values(), new int[0], feature, new double[] {origin[feature[0]]}));
      } else {
        slots.addAll(List.of(slotsOfLevels(column, origin)));
      }
    }
    return slots.toArray(new Slot[0]);
  }

  /** A row has an entry for the feature that it sets, and for each one whose origin is not 0. */
  private static Slot[] slotsOfLevels(FeatureColumn column, double[] origin) {
    int start = column.start();
    int[] shifted =
        IntStream.range(start, start + column.width()).filter(j -> origin[j] != 0).toArray();
    int cases = column.width() - NONE;
    Slot[] slots = new Slot[shifted.length + 1];
    Arrays.setAll(
        slots, k -> new Slot(new double[0], column.levels(), new int[cases], new double[cases]));
    for (int level = NONE; level < column.width(); level++) {
      int set = start + level;
      int[] features = shifted;
      if (level != NONE && origin[set] == 0) {
        features = Arrays.copyOf(shifted, slots.length);
        features[shifted.length] = set;
        Arrays.sort(features);
      }
      for (int k = 0; k < features.length; k++) {
        slots[k].features[level - NONE] = features[k];
        slots[k].values[level - NONE] = (features[k] == set ? 1 : 0) - origin[features[k]];
      }
    }
    return slots;
  }

  /** Tells whether entry j of every row is feature j. */
  public boolean isDense() {
    return slots == null;
  }

  /** Returns the number of entries in each row. */
  public int entryCount() {
    return slots == null ? origin.length : slots.length;
  }

  public int feature(int row, int entry) {
    return slots == null ? entry : slots[entry].feature(row);
  }

  public double value(int row, int entry) {
    return slots == null ? x[row * origin.length + entry] - origin[entry] : slots[entry].value(row);
  }

  /** Returns b + w·(x − origin). */
  public double score(int row, double[] w, double b) {
    double score = b;
    if (slots == null) {
      for (int j = 0, offset = row * origin.length; j < origin.length; j++) {
        score += w[j] * (x[offset + j] - origin[j]);
      }
    } else {
      for (Slot slot : slots) {
        score += w[slot.feature(row)] * slot.value(row);
      }
    }
    return score;
  }

  /** Returns the same scores, to the last bit, for a range of rows. */
  public double[] scores(int from, int to, double[] w, double b) {
    double[] scores = new double[to - from];
    int row = from;
    // Four rows at a time, whose sums need not wait for each other.
    for (int d = origin.length; slots == null && row + 4 <= to; row += 4) {
      double first = b;
      double second = b;
      double third = b;
      double fourth = b;
      for (int j = 0, at = row * d; j < d; j++, at++) {
        first += w[j] * (x[at] - origin[j]);
        second += w[j] * (x[at + d] - origin[j]);
        third += w[j] * (x[at + 2 * d] - origin[j]);
        fourth += w[j] * (x[at + 3 * d] - origin[j]);
      }
      scores[row - from] = first;
      scores[row - from + 1] = second;
      scores[row - from + 2] = third;
      scores[row - from + 3] = fourth;
    }
    for (; row < to; row++) {
      scores[row - from] = score(row, w, b);
    }
    return scores;
  }

  /** Adds weight · (x − origin) to the first entries of an array. */
  public void addTo(int row, double weight, double[] sums) {
    if (slots == null) {
      for (int j = 0, offset = row * origin.length; j < origin.length; j++) {
        sums[j] += weight * (x[offset + j] - origin[j]);
      }
    } else {
      for (Slot slot : slots) {
        sums[slot.feature(row)] += weight * slot.value(row);
      }
    }
  }
}
