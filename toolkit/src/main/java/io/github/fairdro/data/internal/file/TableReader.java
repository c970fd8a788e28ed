package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.EarlierInterrupt;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
    if (ArffReader.isArff(text)) {
      return ArffReader.read(text, options, warnings);
    }
    char separator =
        options.separator() == RawTable.NO_SEPARATOR
            ? Separators.detect(text, options)
            : options.separator();
    try (CsvRecords records = new CsvRecords(text, separator, options.headerLine())) {
      List<FileRow> first = firstOf(records::next);
      Optional<Header> overRowNames = RowNames.header(first, options, text);
      if (overRowNames.isPresent()) {
        warnings.add(
            format(
                "The rows have one field more than the header, so the first is taken for R's row"
                    + " names, and is no feature. If it is something else, name all the columns with"
                    + " headerLine(%d).names(...).",
                first.get(overRowNames.get().firstRow() - 1).number()));
      }
      Header header = overRowNames.orElseGet(() -> Header.find(first, options, file));
      TableAssembler rows = new TableAssembler(file, header.names(), separator, warnings);
      first.subList(header.firstRow(), first.size()).forEach(rows::offer);
      if (first.size() == FIRST_RECORDS && PlainLines.canRead(text, separator)) {
        PlainLines.Position end =
            PlainLines.read(text, records.nextLine(), separator, header.names(), rows);
        try (CsvRecords rest = new CsvRecords(text, separator, end)) {
          rows.finish(rest::next);
        }
      } else {
        rows.finish(records::next);
      }
      return rows.table(text.charset() + ", separated by " + Separators.name(separator));
    }
  }

  private RawTable readWorkbook() throws IOException {
    TextFile.checkSize(file, Files.size(file));
    try (var unused = EarlierInterrupt.setAside();
        WorkbookRows workbook = new WorkbookRows(file, options, warnings::add)) {
      List<FileRow> first = firstOf(workbook::next);
      Header header = Header.find(first, options, file);
      TableAssembler rows =
          new TableAssembler(file, header.names(), RawTable.NO_SEPARATOR, warnings);
      first.subList(header.firstRow(), first.size()).forEach(rows::offer);
      rows.finish(workbook::next);
      return rows.table("sheet " + quote(workbook.sheetName()));
    } catch (NoClassDefFoundError e) {
      throw refusal(
          "%s is an Excel workbook or a zip file. Save it as CSV, or add the dependency"
              + " tech.tablesaw:tablesaw-excel.",
          file);
    }
  }

  private static List<FileRow> firstOf(Supplier<@Nullable FileRow> records) {
    List<FileRow> first = new ArrayList<>();
    for (FileRow line = records.get(); line != null; line = records.get()) {
      first.add(line);
      if (first.size() == FIRST_RECORDS) {
        break;
      }
    }
    return first;
  }
}
