package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.EarlierInterrupt;
import io.github.fairdro.data.internal.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads a file into columns of text. This is the one place where data files are opened. */
public final class TableReader {
  /** The header must be among this many records. */
  static final int FIRST_RECORDS = 200;

  private static final String ZIP = "PK\003\004";
  private static final String OLD_EXCEL = "\320\317\021\340";

  private final Path file;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final IntArrayList lineNumbers = new IntArrayList();

  private TableReader(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  public static RawTable read(Path file, ReadOptions options) {
    if (!Files.isRegularFile(file)) {
      throw refusal(
          Files.exists(file)
              ? "%s is a folder or a device. Give the path of a file."
              : "There is no file %s. Check the path.",
          file.toAbsolutePath());
    }
    try {
      String start = TextFile.start(file);
      TableReader reader = new TableReader(file, options);
      return start.startsWith(ZIP) || start.startsWith(OLD_EXCEL)
          ? reader.readWorkbook()
          : reader.readText();
    } catch (ZipException | EOFException e) {
      throw refusal("%s is a damaged or unfinished gzip file. Copy it again.", file);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read " + file + ": " + e, e);
    }
  }

  private RawTable readText() throws IOException {
    TextFile text = TextFile.inspect(file, options.charset());
    if (options.charset() == null && text.charset().equals(TextFile.WINDOWS_1252)) {
      warnings.add(
          "The file is not UTF-8, and was read as Windows-1252. If letters look wrong, name its"
              + " encoding with charset(...).");
    }
    char separator =
        options.separator() == RawTable.NO_SEPARATOR
            ? Separators.detect(text, options)
            : options.separator();
    try (CsvRecords records = new CsvRecords(text, separator, options.headerLine())) {
      String how = text.charset() + ", separated by " + Separators.name(separator);
      return collect(records::next, separator, how);
    }
  }

  private RawTable readWorkbook() throws IOException {
    TextFile.checkSize(file, Files.size(file));
    try (var unused = EarlierInterrupt.setAside();
        WorkbookRows workbook = new WorkbookRows(file, options, warnings::add)) {
      return collect(workbook::next, RawTable.NO_SEPARATOR, "sheet " + quote(workbook.sheetName()));
    } catch (NoClassDefFoundError e) {
      throw refusal(
          "%s is an Excel workbook or a zip file. Save it as CSV, or add the dependency"
              + " tech.tablesaw:tablesaw-excel.",
          file);
    }
  }

  private RawTable collect(Supplier<@Nullable FileRow> records, char separator, String how) {
    List<FileRow> first = new ArrayList<>();
    FileRow line = records.get();
    for (; line != null && first.size() < FIRST_RECORDS; line = records.get()) {
      first.add(line);
    }
    Header header = Header.find(first, options, file);
    int named = new FileRow(0, header.names()).filledWidth();
    RawTable.checkWidth(named);
    List<TextColumn> columns = header.names().stream().map(name -> new TextColumn()).toList();
    for (FileRow row : first.subList(header.firstRow(), first.size())) {
      add(row, columns, named, separator);
    }
    for (; line != null; line = records.get()) {
      add(line, columns, named, separator);
    }
    if (lineNumbers.isEmpty()) {
      throw refusal("%s has a header, but no rows. Check the export that made it.", file);
    }
    return new RawTable(
        name(header.names(), columns),
        row -> "line " + lineNumbers.getInt(row),
        format("%s (%s, rows from line %d)", file.getFileName(), how, lineNumbers.getInt(0)),
        separator,
        List.copyOf(warnings));
  }

  private void add(FileRow row, List<TextColumn> columns, int named, char separator) {
    // A workbook does not store the empty cells at the end of a row.
    boolean cutShort = row.fields().size() < named && separator != RawTable.NO_SEPARATOR;
    // A value beyond the last name is a shifted row, unless its column has an empty name.
    boolean overlong = row.filledWidth() > columns.size();
    if (cutShort
        || overlong
        || (row.filledWidth() > named && row.fields().size() > columns.size())) {
      throw refusal(
          "Line %d of %s has %s, but there are %d column names. It begins with %s. Mend or remove"
              + " that line%s.",
          row.number(),
          file,
          Words.count(cutShort ? row.fields().size() : row.filledWidth(), "field"),
          named,
          quote(row.field(0)),
          separator == RawTable.NO_SEPARATOR
              ? ""
              : format(
                  ", and quote values that hold %s. If those do not separate the columns, say what"
                      + " does with separator(...)",
                  Separators.name(separator)));
    }
    lineNumbers.add(row.number());
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(row.field(j));
    }
  }

  /** Gives every column a name of its own, and leaves out those that say nothing new. */
  private List<RawColumn> name(List<String> names, List<TextColumn> columns) {
    List<RawColumn> named = new ArrayList<>();
    Map<String, RawColumn> byKey = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      String name = Words.trim(names.get(j)).replaceAll("\\s*\\R\\s*", " ");
      RawColumn cells = columns.get(j).cells(name.isEmpty() ? "column " + (j + 1) : name);
      if (name.isEmpty()) {
        if (columns.get(j).isBlank()) {
          continue;
        }
        warnings.add(format("Column %d has no name, and goes by %s.", j + 1, quote(cells.name())));
      }
      RawColumn namesake = byKey.get(Words.key(cells.name()));
      if (namesake != null && areEqual(namesake, cells)) {
        warnings.add(format("Column %s is there twice, and was read once.", quote(name)));
        continue;
      }
      String base = cells.name();
      for (int copy = 2; byKey.putIfAbsent(Words.key(cells.name()), cells) != null; copy++) {
        cells = cells.named(base + " (" + copy + ")");
      }
      if (namesake != null) {
        warnings.add(
            format(
                "Column %d repeats the name %s, and goes by %s.",
                j + 1, quote(base), quote(cells.name())));
      }
      named.add(cells);
    }
    return named;
  }

  private static boolean areEqual(RawColumn one, RawColumn other) {
    return IntStream.range(0, one.size()).allMatch(row -> one.get(row).equals(other.get(row)));
  }

  /** A column's cells end to end, since a String for each would take five times the room. */
  private static final class TextColumn {
    private final StringBuilder text = new StringBuilder();
    private final IntArrayList bounds = IntArrayList.of(0);

    void add(String cell) {
      bounds.add(text.append(cell).length());
    }

    boolean isBlank() {
      return text.isEmpty();
    }

    RawColumn cells(String name) {
      return new RawColumn(
          name,
          bounds.size() - 1,
          row -> text.substring(bounds.getInt(row), bounds.getInt(row + 1)),
          null,
          null);
    }
  }
}
