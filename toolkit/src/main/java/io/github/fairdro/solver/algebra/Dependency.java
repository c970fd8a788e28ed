package io.github.fairdro.solver.algebra;

import io.github.fairdro.data.internal.Rows;
import org.apache.commons.numbers.core.Sum;

/**
 * A column that other columns nearly explain. Its remainder is combination · (x − origin) + shift,
 * where the combination is 1 at the column itself and 0 at every later dependent column. Any such
 * combination is an exact change of columns, however well or badly it explains.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Dependency(int column, SparseVector combination, double[] origin, double shift) {
  /** What least squares leaves of an exact dependency: far less than one unit in the last place. */
  private static final double EXACT = 1e-19;

  /** What arithmetic on a column, such as standardising it, can lose of its spread. */
  private static final double ROUNDING = 1e-14;

  /** Two units in the last place, which is what it can lose of the column's offset. */
  private static final double LAST_DIGIT = 0x1p-51;

  /** A column with an offset of more spreads than this has so few digits that each may matter. */
  private static final double LARGEST_OFFSET = 1e5;

  /** A column that explains less than this share of another's spread is there by chance. */
  private static final double REAL_PART = 1e-6;

  /** Returns a row's remainder, correct to its own last digit however much cancels. */
  double remainder(Rows rows, int row) {
    Sum sum = Sum.of(shift);
    for (int k = 0; k < combination.indices().length; k++) {
      int j = combination.indices()[k];
      double value = rows.value(row, j);
      if (value != origin[j]) {
        sum.addProduct(combination.values()[k], value)
            .addProduct(-combination.values()[k], origin[j]);
      }
    }
    return sum.getAsDouble();
  }

  /** Returns the dependency whose remainder is this one's less a multiple of an earlier one's. */
  Dependency minus(double factor, Dependency earlier) {
    double[] dense = new double[origin.length];
    combination.addTo(dense, 1);
    earlier.combination.addTo(dense, -factor);
    return new Dependency(column, SparseVector.of(dense), origin, shift - factor * earlier.shift);
  }

  /** Returns whether a remainder is 0, up to the error of computing it. */
  boolean isZero(double remainder, Rows rows, int row, ColumnProfile profile) {
    return isWithin(size(EXACT, EXACT, profile), remainder, rows, row, profile);
  }

  /** Returns whether a remainder is no more than rounding the row's values can have left. */
  boolean isRounding(double remainder, Rows rows, int row, ColumnProfile profile) {
    return isWithin(size(ROUNDING, LAST_DIGIT, profile), remainder, rows, row, profile);
  }

  /** Rounding also disturbs the combination, which shows the more the further out a row lies. */
  private boolean isWithin(
      double size, double remainder, Rows rows, int row, ColumnProfile profile) {
    if (Math.abs(remainder) <= size) {
      return true;
    }
    double leverage = 1;
    for (int j : combination.indices()) {
      double distance = Math.abs(rows.value(row, j) - origin[j]);
      leverage = Math.max(leverage, profile.varies(j) ? distance / profile.spread(j) : 0);
    }
    return Math.abs(remainder) <= size * leverage;
  }

  private double size(double ofSpread, double ofOffset, ColumnProfile profile) {
    double size = 0;
    for (int k = 0; k < combination.indices().length; k++) {
      int j = combination.indices()[k];
      double offset = Math.min(Math.abs(origin[j]), LARGEST_OFFSET * profile.spread(j));
      size +=
          Math.abs(combination.values()[k]) * (ofSpread * profile.spread(j) + ofOffset * offset);
    }
    return size;
  }

  /** Returns whether a row has whole numbers in all the columns that take a real part. */
  boolean isOfWholeNumbers(Rows rows, int row, ColumnProfile profile) {
    for (int k = 0; k < combination.indices().length; k++) {
      int j = combination.indices()[k];
      double value = rows.value(row, j);
      double part = Math.abs(combination.values()[k]) * profile.spread(j);
      if (part > REAL_PART * profile.spread(column)
          && (value != Math.rint(value) || Math.ulp(value) > 1)) {
        return false;
      }
    }
    return true;
  }
}
