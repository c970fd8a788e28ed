package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;
import static io.github.fairdro.data.internal.file.DecimalMark.POINT;

import io.github.fairdro.data.internal.Words;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's columns as numbers, each in one unit and with one decimal mark. Threads may read
 * different columns at once.
 */
public final class NumberReader {
  private static final Pattern ZERO_PADDED = Pattern.compile("0\\d+");
  private static final int WORDS_ADVISED = 5;

  private final RawTable table;
  private final MarkDetector marks;
  private final MissingAdvice missingAdvice;
  private final Map<String, ColumnReading> trained;
  private final Map<String, ColumnFormat> formats = new ConcurrentHashMap<>();

  public NumberReader(RawTable table) {
    this(table, new MissingAdvice(table), Map.of());
  }

  /** Takes, by the table's own column names, how a model's training rows were read. */
  public NumberReader(
      RawTable table, MissingAdvice missingAdvice, Map<String, ColumnReading> trained) {
    this.table = table;
    this.marks = new MarkDetector(table);
    this.missingAdvice = missingAdvice;
    this.trained = trained;
  }

  /**
   * Returns a column's numbers, with NaN for a missing value.
   *
   * @param advice what else to do about a cell that does not fit, as a last sentence or ""
   */
  public double[] read(RawColumn cells, String advice) {
    cells.requireReadable();
    double[] values = new double[cells.size()];
    IntToDoubleFunction typed = cells.numbers();
    ColumnReading reading = trained.get(cells.name());
    if (typed == null) {
      // An entry's first row comes at or after its own number, so one array can hold both.
      formats.put(cells.name(), parse(cells, reading, values, advice));
      int[] entries = cells.text().entries();
      for (int row = values.length - 1; row >= 0; row--) {
        values[row] = values[entries[row]];
      }
    } else {
      for (int row = 0; row < values.length; row++) {
        double value = typed.applyAsDouble(row);
        values[row] = cells.isMissing(row) ? Double.NaN : value;
        if (Double.isInfinite(values[row])) {
          throw notANumber(cells, row, "");
        }
      }
    }
    if (reading != null) {
      Units.requireCompatible(cells.name(), formatOf(cells).unit(), reading.format().unit());
    }
    return values;
  }

  /** Returns a column's format, with the unit and the decimal mark that reading it has shown. */
  public ColumnFormat formatOf(RawColumn cells) {
    return formats.getOrDefault(cells.name(), cells.format());
  }

  public MissingAdvice missingAdvice() {
    return missingAdvice;
  }

  /** Writes the number of each of the column's entries. */
  private ColumnFormat parse(
      RawColumn cells, @Nullable ColumnReading reading, double[] values, String advice) {
    DecimalMark shown = marks.markOf(cells, reading);
    DecimalMark mark = shown == null ? POINT : shown;
    int first = -1;
    String unit = "";
    int[] firstRows = cells.text().firstRows();
    for (int entry = 0; entry < firstRows.length; entry++) {
      int row = firstRows[entry];
      DecimalMark own = cells.marks().storedNumber().test(row) ? POINT : mark;
      // Once the column is known to have no unit, a plain number needs no other check.
      double plain =
          first >= 0 && unit.isEmpty() ? own.parsePlain(cells.text().characters(row)) : Double.NaN;
      if (!cells.format().missing().covers(plain)) {
        values[entry] = plain;
        continue;
      }
      String cell = cells.get(row);
      if (cells.format().missing().covers(cell)) {
        values[entry] = Double.NaN;
        continue;
      }
      Amount amount = Amount.of(cell);
      if (amount == null) {
        throw notANumber(cells, row, advice);
      }
      values[entry] = own.parse(amount.digits());
      if (Double.isNaN(values[entry])) {
        throw Amount.ofNumber(cell) != null
            ? otherMark(cells, row, mark)
            : notANumber(cells, row, advice);
      }
      if (cells.format().missing().covers(values[entry])) {
        values[entry] = Double.NaN;
      } else if (first < 0 && !amount.fitsAnyUnit()) {
        first = row;
        unit = amount.unit();
      } else if (!Units.areSame(unit, amount.unit()) && !amount.fitsAnyUnit()) {
        throw refusal(
            "Column %s mixes units: %s, and %s. Write all its numbers in one unit.%s",
            quote(cells.name()), table.cite(cells, first), table.cite(cells, row), advice);
      }
    }
    boolean fractions = unit.equals(Units.PERCENT) && cells.marks().storedNumber().test(first);
    return cells.format().withMark(shown).withUnit(unit, fractions);
  }

  /** Tells whether every cell is missing or a number, perhaps with a currency or % sign. */
  public static boolean isAllNumbers(RawColumn cells) {
    return cells.numbers() != null
        || cells.values(cell -> !DecimalMark.isPlain(cell, '.')).allMatch(Amount::isNumber);
  }

  /** Tells whether every cell is missing or a number, with the same unit word throughout. */
  public static boolean isAllAmounts(RawColumn cells) {
    String unit = null;
    for (Iterator<String> values = cells.values().iterator(); values.hasNext(); ) {
      Amount amount = Amount.ofNumber(values.next());
      if (amount == null) {
        return false;
      }
      if (!amount.fitsAnyUnit()) {
        unit = unit == null ? amount.unit() : unit;
        if (!Units.areSame(unit, amount.unit())) {
          return false;
        }
      }
    }
    // "(1)" and "(2)" alone are names, not debts.
    return !cells.values().allMatch(cell -> cell.startsWith("("));
  }

  /** Tells whether a cell has a leading zero, as a code has and a number has not. */
  public static boolean hasZeroPadding(RawColumn cells) {
    return cells
        .values(
            cell ->
                cell.length() > 1 && cell.charAt(0) == '0' && DecimalMark.isDigit(cell.charAt(1)))
        .anyMatch(ZERO_PADDED.asMatchPredicate());
  }

  private IllegalArgumentException otherMark(RawColumn cells, int row, DecimalMark mark) {
    return refusal(
        "Column %s mixes decimal marks: it is read with a decimal %s, but %s has a decimal %s."
            + " Write all its numbers one way%s.",
        quote(cells.name()),
        Words.key(mark.name()),
        table.cite(cells, row),
        Words.key(mark.other().name()),
        cells.format().mark() == null ? "" : ", or change decimalMark");
  }

  private IllegalArgumentException notANumber(RawColumn cells, int row, String advice) {
    List<String> words =
        Stream.concat(Stream.of(cells.get(row)), cells.values())
            .filter(cell -> Amount.ofNumber(cell) == null)
            .distinct()
            .limit(WORDS_ADVISED)
            .toList();
    return refusal(
        "Column %s must hold numbers, but %s is not a finite number. Correct it, or say %s if it"
            + " marks a missing value.%s",
        quote(cells.name()), table.cite(cells, row), missingAdvice.toAdd(words), advice);
  }

  /** Returns a cell in quotes, and where it is. */
  public String cite(RawColumn cells, int row) {
    return table.cite(cells, row);
  }
}
