package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.refusal;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of a text file, less the empty ones.
 *
 * <p>This is the parser inside Tablesaw, called directly: Tablesaw's own reader keeps no line
 * numbers, and takes a row that begins with # for a comment.
 */
final class CsvRecords implements Closeable {
  private static final int BUFFER = 1 << 15;

  /** The parser counts each space of a run as a field, so aligned columns need a higher limit. */
  private static final int SPACES_PER_COLUMN = 8;

  private final TextFile file;
  private final char separator;
  private final Reader reader;
  private final CsvParser parser;
  private final int skipped;
  private int nextLine;
  private boolean ended;

  /** Starts at a line, counted from 1. The separator ' ' stands for any run of spaces. */
  CsvRecords(TextFile file, char separator, int firstLine) throws IOException {
    this(file, separator, openAt(file, firstLine), Math.max(1, firstLine));
  }

  /** Goes on where {@link PlainLines} has stopped. */
  CsvRecords(TextFile file, char separator, PlainLines.Position start) throws IOException {
    this(file, separator, file.open(start.offset()), start.line());
  }

  private CsvRecords(TextFile file, char separator, Reader reader, int line) {
    this.file = file;
    this.separator = separator;
    this.reader = reader;
    this.parser = new CsvParser(settings(separator));
    this.nextLine = line;
    this.skipped = line - 1;
    parser.beginParsing(reader);
  }

  private static Reader openAt(TextFile file, int firstLine) throws IOException {
    Reader reader = file.open();
    for (int line = 1; line < firstLine; ) {
      int c = reader.read();
      if (c < 0 || c == LineEndReader.END.charAt(0)) {
        reader.close();
        throw refusal("%s ends before line %d. Correct headerLine.", file.path(), firstLine);
      }
      line += c == '\n' ? 1 : 0;
    }
    return reader;
  }

  private static CsvParserSettings settings(char separator) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setEmptyValue("");
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(BUFFER);
    settings.setMaxColumns((DataLimits.COLUMNS + 1) * (separator == ' ' ? SPACES_PER_COLUMN : 1));
    settings.setMaxCharsPerColumn(DataLimits.CELL_CHARACTERS);
    settings.setErrorContentLength(0);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
    return settings;
  }

  /** Returns the number of the first line that has not been read. */
  int nextLine() {
    return nextLine;
  }

  /** Returns the next record that has something in it, or null after the last. */
  @Nullable FileRow next() {
    while (!ended) {
      FileRow line = new FileRow(nextLine, parse());
      if (line.field(0).equals(LineEndReader.END)) {
        ended = true;
        break;
      }
      if (line.field(line.fields().size() - 1).endsWith(LineEndReader.END)) {
        throw badQuote();
      }
      nextLine = skipped + (int) parser.getContext().currentLine() + 1;
      if (line.filledWidth() > 0) {
        return line;
      }
    }
    return null;
  }

  private List<String> parse() {
    String[] raw;
    try {
      raw = parser.parseNext();
    } catch (TextParsingException e) {
      throw explain(e);
    }
    if (raw == null) {
      throw badQuote();
    }
    List<String> fields = new ArrayList<>(raw.length);
    for (String field : raw) {
      if (field != null || separator != ' ') {
        fields.add(field == null ? "" : Words.trim(field));
      }
    }
    return fields.isEmpty() ? List.of("") : fields;
  }

  private RuntimeException explain(TextParsingException e) {
    if (e.getCause() instanceof OutOfMemoryError error) {
      throw error;
    }
    if (e.getCause() instanceof IndexOutOfBoundsException) {
      return e.getColumnIndex() > DataLimits.COLUMNS
          ? refusal(
              "Line %d of %s has more than the limit of %,d columns. Keep only those that you need.",
              nextLine, file.path(), DataLimits.COLUMNS)
          : refusal(
              "Line %d of %s starts a field of more than the limit of %,d characters. Look there"
                  + " for a quote that is never closed.",
              nextLine, file.path(), DataLimits.CELL_CHARACTERS);
    }
    return e.getCause() instanceof IllegalStateException ? e : badQuote();
  }

  private IllegalArgumentException badQuote() {
    return refusal(
        "Line %d of %s opens a quote that is not closed at the end of its field. Close it, and"
            + " double any quote inside. If the line is a title, skip it with headerLine(n).",
        nextLine, file.path());
  }

  @Override
  public void close() throws IOException {
    parser.stopParsing();
    reader.close();
  }
}
