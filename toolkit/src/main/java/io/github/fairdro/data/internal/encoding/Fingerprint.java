package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Rows;
import java.util.HexFormat;
import java.util.List;

/** A fast 64-bit hash that tells data sets apart. It does not resist a deliberate collision. */
public final class Fingerprint {
  /** 2⁶⁴ over the golden ratio: odd, so that multiplying by it loses nothing. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private static final int SHIFT = 29;

  private static final int FIRST_RELEASE_CATEGORIES = 1_000;

  private Fingerprint() {}

  /** Hashes the features, their units, the cells and the weights, in order, to 16 hex digits. */
  public static String of(Rows rows, List<ColumnCode> codes) {
    long hash = mix(mix(MULTIPLIER, rows.size()), rows.featureCount());
    for (ColumnCode code : codes) {
      if (code instanceof ColumnCode.Standardised units) {
        hash = mix(mix(hash, units.mean()), units.deviation());
      }
    }
    hash = hashesZeros(rows, codes) ? ofAllValues(hash, rows) : ofEntries(hash, rows);
    for (int row = 0; row < rows.size(); row++) {
      hash = mix(mix(hash, rows.cell(row)), rows.weight(row));
    }
    return HexFormat.of().toHexDigits(hash);
  }

  /**
   * Tells whether every value is hashed, 0 or not. Saved models hold such hashes, so those must
   * stay for all the data that the first release could load.
   */
  public static boolean hashesZeros(Rows rows, List<ColumnCode> codes) {
    for (ColumnCode code : codes) {
      if (code instanceof ColumnCode.OneHot oneHot
          && oneHot.categories().size() > FIRST_RELEASE_CATEGORIES) {
        return false;
      }
    }
    return (long) rows.size() * rows.featureCount() <= DataLimits.VALUES;
  }

  /** Is {@link #mix} of every value, in an order that lets each step wait less for the last. */
  private static long ofAllValues(long seed, Rows rows) {
    long product = seed;
    long shifted = 0;
    double[] features = new double[rows.featureCount()];
    for (int row = 0; row < rows.size(); row++) {
      rows.matrix().copyRow(row, features);
      for (double value : features) {
        product = ((product ^ folded(bitsOf(value))) ^ shifted) * MULTIPLIER;
        shifted = product >>> SHIFT;
      }
    }
    return product ^ shifted;
  }

  private static long ofEntries(long seed, Rows rows) {
    long hash = seed;
    CentredRows entries = CentredRows.atZero(rows);
    for (int row = 0; row < rows.size(); row++) {
      hash = ofRow(hash, entries, row);
    }
    return hash;
  }

  /** Continues a hash with the entries of one row, in a time that follows those that are not 0. */
  public static long ofRow(long seed, CentredRows rows, int row) {
    long hash = mixBits(MULTIPLIER, seed);
    for (int k = 0; k < rows.entryCount(); k++) {
      long bits = Double.doubleToRawLongBits(rows.value(row, k));
      if (bits != 0) {
        hash = mixBits(mixBits(hash, rows.feature(row, k)), bits);
      }
    }
    return hash;
  }

  private static long mix(long hash, double value) {
    return mixBits(hash, bitsOf(value));
  }

  private static long bitsOf(double value) {
    return Double.doubleToRawLongBits(value + 0.0);
  }

  private static long folded(long bits) {
    return bits ^ (bits >>> 32);
  }

  private static long mixBits(long hash, long bits) {
    long product = (hash ^ folded(bits)) * MULTIPLIER;
    return product ^ (product >>> SHIFT);
  }
}
