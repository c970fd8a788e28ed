package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;
import static io.github.fairdro.data.internal.file.DecimalMark.COMMA;
import static io.github.fairdro.data.internal.file.DecimalMark.POINT;

import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Settles whether 1,234 is about one or a thousand. */
final class MarkDetector {
  private final RawTable table;
  private volatile @Nullable Set<DecimalMark> marksOfTable;

  MarkDetector(RawTable table) {
    this.table = table;
  }

  /**
   * Returns a column's decimal mark, or null if no number has a mark. It is the user's, or else
   * that which the column shows, the table's other columns, the training rows, or the separator.
   */
  @Nullable DecimalMark markOf(RawColumn cells, @Nullable ColumnReading trained) {
    DecimalMark own = cells.format().mark() != null ? cells.format().mark() : shownBy(cells);
    if (own != null) {
      return own;
    }
    int first = doubtful(cells, Arrays.stream(cells.text().firstRows())).findFirst().orElse(-1);
    if (first < 0) {
      return null;
    }
    String digits = markedDigits(cells, first);
    DecimalMark inTraining = trained == null ? null : trained.format().mark();
    DecimalMark mark =
        inTraining != null && marksOfTable().isEmpty() ? inTraining : markOfTable(digits);
    ValueRange range = trained == null ? null : trained.range();
    if (mark != null
        && (range == null
            || range.countInside(doubtfulValues(cells, mark), 1)
                >= range.countInside(doubtfulValues(cells, mark.other()), 1))) {
      return mark;
    }
    throw refusal(
        "Column %s is ambiguous: %s may be %s or %s. Settle it with decimalMark('.') or"
            + " decimalMark(',') after FairData.read or FairData.from.",
        quote(cells.name()),
        table.cite(cells, first),
        Words.number(POINT.parse(digits)),
        Words.number(COMMA.parse(digits)));
  }

  /** Keeps the rows that have a number with a mark. */
  private static IntStream doubtful(RawColumn cells, IntStream rows) {
    return rows.filter(row -> !Double.isNaN(POINT.parse(markedDigits(cells, row))));
  }

  private static double[] doubtfulValues(RawColumn cells, DecimalMark mark) {
    return doubtful(cells, IntStream.range(0, cells.size()))
        .mapToDouble(row -> mark.parse(markedDigits(cells, row)))
        .toArray();
  }

  private @Nullable DecimalMark markOfTable(String digits) {
    Set<DecimalMark> elsewhere = marksOfTable();
    char separator = table.separator();
    // Decimal commas go with semicolons, and hardly ever with commas.
    if (elsewhere.isEmpty() && (separator == ',' || (separator != ';' && !digits.contains(",")))) {
      return POINT;
    }
    // In these sources, "1,2" in another column may be a list, and must not turn 1.234 into 1234.
    boolean pointsAreUsual = separator == ',' || separator == RawTable.NO_SEPARATOR;
    return elsewhere.size() == 1
            && !(pointsAreUsual && elsewhere.contains(COMMA) && digits.contains("."))
        ? elsewhere.iterator().next()
        : null;
  }

  private Set<DecimalMark> marksOfTable() {
    Set<DecimalMark> marks = marksOfTable;
    if (marks == null) {
      marks = EnumSet.noneOf(DecimalMark.class);
      for (RawColumn column : table.columns()) {
        DecimalMark mark = column.numbers() == null ? shownBy(column) : null;
        if (mark != null
            && (NumberReader.isAllNumbers(column) || NumberReader.isAllAmounts(column))) {
          marks.add(mark);
        }
      }
      marksOfTable = marks;
    }
    return marks;
  }

  /** Returns the mark of the first number that can be read in one way only. */
  private static @Nullable DecimalMark shownBy(RawColumn cells) {
    for (int row : cells.text().firstRows()) {
      String digits = markedDigits(cells, row);
      if (Double.isNaN(POINT.parse(digits)) != Double.isNaN(COMMA.parse(digits))) {
        return Double.isNaN(POINT.parse(digits)) ? COMMA : POINT;
      }
    }
    return null;
  }

  /** Returns a cell's digits if someone typed a point or a comma among them, and otherwise "". */
  private static String markedDigits(RawColumn cells, int row) {
    Amount amount =
        hasMark(cells.text().characters(row))
                && !cells.marks().storedNumber().test(row)
                && !cells.isMissing(row)
            ? Amount.of(cells.get(row))
            : null;
    return amount != null && hasMark(amount.digits()) ? amount.digits() : "";
  }

  private static boolean hasMark(CharSequence text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '.' || text.charAt(at) == ',') {
        return true;
      }
    }
    return false;
  }
}
