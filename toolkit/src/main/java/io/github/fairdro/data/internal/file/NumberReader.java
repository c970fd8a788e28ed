package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;
import static io.github.fairdro.data.internal.file.DecimalMark.COMMA;
import static io.github.fairdro.data.internal.file.DecimalMark.POINT;

import io.github.fairdro.data.internal.Words;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table's columns as numbers, and settles whether 1,234 is about one or a thousand. */
public final class NumberReader {
  private static final Pattern ZERO_PADDED = Pattern.compile("0\\d+");

  private final RawTable table;
  private final @Nullable DecimalMark given;
  private @Nullable Set<DecimalMark> marksOfTable;

  /** Takes the user's decimal mark, or null to detect each column's. */
  public NumberReader(RawTable table, @Nullable DecimalMark given) {
    this.table = table;
    this.given = given;
  }

  /**
   * Returns a column's numbers, with NaN for a missing value.
   *
   * @param advice what else to do about a word, after "Correct it, or empty the cell"
   */
  public double[] read(RawColumn cells, String advice) {
    double[] values = new double[cells.size()];
    IntToDoubleFunction typed = cells.numbers();
    if (typed == null) {
      parse(cells, values, advice);
    } else {
      for (int row = 0; row < values.length; row++) {
        values[row] = typed.applyAsDouble(row);
        if (Double.isInfinite(values[row])) {
          throw notANumber(cells, row, "");
        }
      }
    }
    return values;
  }

  private void parse(RawColumn cells, double[] values, String advice) {
    DecimalMark mark = given != null ? given : markOf(cells);
    int first = -1;
    String unit = "";
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      values[row] = mark.parse(cell);
      if (Double.isNaN(values[row])) {
        if (!Words.isMissing(cell)) {
          throw DecimalMark.isNumber(cell)
              ? otherMark(cells, row, mark)
              : notANumber(cells, row, advice);
        }
      } else if (first < 0) {
        first = row;
        unit = DecimalMark.unit(cell);
      } else if (!unit.equals(DecimalMark.unit(cell))) {
        throw refusal(
            "Column %s mixes units: %s, and %s. Write all its numbers in one unit.",
            quote(cells.name()), cite(cells, first), cite(cells, row));
      }
    }
  }

  private DecimalMark markOf(RawColumn cells) {
    DecimalMark own = shownBy(cells);
    if (own != null) {
      return own;
    }
    OptionalInt doubtful =
        IntStream.range(0, cells.size())
            .filter(row -> hasMark(cells.get(row)) && DecimalMark.isNumber(cells.get(row)))
            .findFirst();
    if (doubtful.isEmpty()) {
      return POINT;
    }
    Set<DecimalMark> elsewhere = marksOfTable();
    String cell = cells.get(doubtful.getAsInt());
    char separator = table.separator();
    // Decimal commas go with semicolons, and hardly ever with commas.
    if (elsewhere.isEmpty() && (separator == ',' || (separator != ';' && !cell.contains(",")))) {
      return POINT;
    }
    // In these sources, "1,2" in another column may be a list, and must not turn 1.234 into 1234.
    boolean pointsAreUsual = separator == ',' || separator == RawTable.NO_SEPARATOR;
    if (elsewhere.size() == 1
        && !(pointsAreUsual && elsewhere.contains(COMMA) && cell.contains("."))) {
      return elsewhere.iterator().next();
    }
    throw refusal(
        "Column %s is ambiguous: %s may be %s or %s. Settle it with decimalMark('.') or"
            + " decimalMark(',') after FairData.read or FairData.from.",
        quote(cells.name()),
        cite(cells, doubtful.getAsInt()),
        Words.number(POINT.parse(cell)),
        Words.number(COMMA.parse(cell)));
  }

  private Set<DecimalMark> marksOfTable() {
    Set<DecimalMark> marks = marksOfTable;
    if (marks == null) {
      marks = EnumSet.noneOf(DecimalMark.class);
      for (RawColumn column : table.columns()) {
        DecimalMark mark = column.numbers() == null ? shownBy(column) : null;
        if (mark != null && isAllNumbers(column)) {
          marks.add(mark);
        }
      }
      marksOfTable = marks;
    }
    return marks;
  }

  /** Tells whether every cell is a number or a missing value. */
  public static boolean isAllNumbers(RawColumn cells) {
    return cells.numbers() != null
        || IntStream.range(0, cells.size())
            .mapToObj(cells::get)
            .allMatch(
                cell ->
                    DecimalMark.isPlain(cell, '.')
                        || Words.isMissing(cell)
                        || DecimalMark.isNumber(cell));
  }

  /** Tells whether a cell has a leading zero, as a code has and a number has not. */
  public static boolean hasZeroPadding(RawColumn cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(cells::get)
        .anyMatch(cell -> cell.startsWith("0") && ZERO_PADDED.matcher(cell).matches());
  }

  /** Returns the mark of the first number that can be read in one way only. */
  private static @Nullable DecimalMark shownBy(RawColumn cells) {
    for (int row = 0; row < cells.size(); row++) {
      String cell = cells.get(row);
      if (hasMark(cell) && Double.isNaN(POINT.parse(cell)) != Double.isNaN(COMMA.parse(cell))) {
        return Double.isNaN(POINT.parse(cell)) ? COMMA : POINT;
      }
    }
    return null;
  }

  private static boolean hasMark(String cell) {
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
  }

  private IllegalArgumentException otherMark(RawColumn cells, int row, DecimalMark mark) {
    return refusal(
        "Column %s mixes decimal marks: it is read with a decimal %s, but %s has a decimal %s."
            + " Write all its numbers one way%s.",
        quote(cells.name()),
        Words.key(mark.name()),
        cite(cells, row),
        Words.key(mark.other().name()),
        given == null ? "" : ", or change decimalMark");
  }

  private IllegalArgumentException notANumber(RawColumn cells, int row, String advice) {
    return refusal(
        "Column %s must hold numbers, but %s is not a finite number. Correct it, or empty the cell"
            + " to make it a missing value%s.",
        quote(cells.name()), cite(cells, row), advice);
  }

  /** Returns a cell in quotes, and where it is. */
  public String cite(RawColumn cells, int row) {
    return quote(cells.get(row)) + " in " + table.place().apply(row);
  }
}
