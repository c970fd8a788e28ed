package io.github.fairdro.data.internal;

import static io.github.fairdro.data.internal.DecimalMark.COMMA;
import static io.github.fairdro.data.internal.DecimalMark.POINT;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's columns as numbers, and settles whether 1,234 is about one or a thousand. */
public final class NumberReader {
  private final Sheet sheet;
  private final @Nullable DecimalMark given;
  private @Nullable Set<DecimalMark> marksOfSheet;

  /** Takes the user's decimal mark, or null to detect each column's. */
  public NumberReader(Sheet sheet, @Nullable DecimalMark given) {
    this.sheet = sheet;
    this.given = given;
  }

  /**
   * Returns a column's numbers, with NaN for a gap.
   *
   * @param advice what else to do about a word, after "Correct it, or empty the cell"
   */
  public Values.Numbers read(Cells cells, String advice) {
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
    return new Values.Numbers(cells.name(), values);
  }

  private void parse(Cells cells, double[] values, String advice) {
    DecimalMark mark = given != null ? given : markOf(cells);
    int first = -1;
    String unit = "";
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      values[row] = mark.parse(cell);
      if (Double.isNaN(values[row])) {
        if (!Words.isGap(cell)) {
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

  private DecimalMark markOf(Cells cells) {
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
    Set<DecimalMark> elsewhere = marksOfSheet();
    String cell = cells.get(doubtful.getAsInt());
    char separator = sheet.separator();
    // Decimal commas go with semicolons, and hardly ever with commas.
    if (elsewhere.isEmpty() && (separator == ',' || (separator != ';' && !cell.contains(",")))) {
      return POINT;
    }
    // In these sources, "1,2" in another column may be a list, and must not turn 1.234 into 1234.
    boolean pointsAreUsual = separator == ',' || separator == Sheet.NO_SEPARATOR;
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

  private Set<DecimalMark> marksOfSheet() {
    Set<DecimalMark> marks = marksOfSheet;
    if (marks == null) {
      marks = EnumSet.noneOf(DecimalMark.class);
      for (Cells column : sheet.columns()) {
        DecimalMark mark = column.numbers() == null ? shownBy(column) : null;
        if (mark != null && isAllNumbers(column)) {
          marks.add(mark);
        }
      }
      marksOfSheet = marks;
    }
    return marks;
  }

  /** Tells whether every cell is a number or a gap. */
  public static boolean isAllNumbers(Cells cells) {
    return cells.numbers() != null
        || IntStream.range(0, cells.size())
            .mapToObj(cells::get)
            .allMatch(
                cell ->
                    DecimalMark.isPlain(cell, '.')
                        || Words.isGap(cell)
                        || DecimalMark.isNumber(cell));
  }

  /** Returns the mark of the first number that can be read in one way only. */
  private static @Nullable DecimalMark shownBy(Cells cells) {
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

  private IllegalArgumentException otherMark(Cells cells, int row, DecimalMark mark) {
    return refusal(
        "Column %s mixes decimal marks: it is read with a decimal %s, but %s has a decimal %s."
            + " Write all its numbers one way%s.",
        quote(cells.name()),
        Words.key(mark.name()),
        cite(cells, row),
        Words.key(mark.other().name()),
        given == null ? "" : ", or change decimalMark");
  }

  private IllegalArgumentException notANumber(Cells cells, int row, String advice) {
    return refusal(
        "Column %s must hold numbers, but %s is not a finite number. Correct it, or empty the cell"
            + " to make it a gap%s.",
        quote(cells.name()), cite(cells, row), advice);
  }

  /** Returns a cell in quotes, and where it is. */
  public String cite(Cells cells, int row) {
    return quote(cells.get(row)) + " in " + sheet.place().apply(row);
  }
}
