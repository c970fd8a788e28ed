package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.Words;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes tables as UTF-8 CSV in which a spreadsheet takes no text for a formula. */
public final class CsvWriter {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*[=+@-]");

  /** Other separators are quoted too, since a spreadsheet may be set to split at them. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;|\t\r\n]|^ | $");

  private CsvWriter() {}

  /**
   * Writes in one atomic step. Text that begins like a formula, and is no number, gets an
   * apostrophe before it.
   */
  public static void write(Table table, Path file) {
    AtomicFile.write(
        file,
        out -> {
          Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
          writeLine(writer, table.columnNames().stream().map(CsvWriter::text));
          for (int row = 0; row < table.rowCount(); row++) {
            int at = row;
            writeLine(writer, table.columns().stream().map(column -> cell(column, at)));
          }
          writer.flush();
        });
  }

  private static void writeLine(Writer writer, Stream<String> cells) throws IOException {
    List<String> fields = cells.toList();
    writer.write(fields.equals(List.of("")) ? "\"\"" : String.join(",", fields));
    writer.write('\n');
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    if (column instanceof DoubleColumn numbers) {
      return Words.number(numbers.getDouble(row));
    }
    Object value = column.get(row);
    if (column instanceof FloatColumn) {
      return Words.number(Double.parseDouble(value.toString()));
    }
    return value instanceof Number ? value.toString() : text(value.toString());
  }

  private static boolean isNumber(String text) {
    return text.equals(Words.trim(text)) && Amount.isNumber(text);
  }

  private static String text(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt() && !text.equals("-") && !isNumber(text);
    String safe = formula ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
