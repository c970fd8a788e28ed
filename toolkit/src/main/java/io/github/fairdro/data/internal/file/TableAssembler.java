package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts a file's records into named columns. */
final class TableAssembler {
  /** So many of the last records are held back: those that may be a footer, and a row. */
  static final int HELD = Footer.LONGEST + 1;

  private final Path file;
  private final List<String> names;
  private final int named;
  private final char separator;
  private final List<String> warnings;
  private final List<TextColumn> columns;
  private final IntArrayList lineNumbers = new IntArrayList();
  private final Deque<FileRow> held = new ArrayDeque<>();
  private final IntArrayList repeats = new IntArrayList();

  /** Starts under a header. The list of warnings is added to. */
  TableAssembler(Path file, List<String> names, char separator, List<String> warnings) {
    this.file = file;
    this.names = names;
    this.named = new FileRow(0, names).filledWidth();
    RawTable.checkWidth(named);
    this.separator = separator;
    this.warnings = warnings;
    this.columns = names.stream().map(name -> new TextColumn()).toList();
  }

  /** Takes the next record, which may be a row, a repeat of the header, or part of a footer. */
  void offer(FileRow line) {
    if (repeatsHeader(line)) {
      repeats.add(line.number());
      return;
    }
    held.add(line);
    if (held.size() > HELD) {
      add(held.remove());
    }
  }

  /**
   * Begins some rows, whose cells the caller adds to the {@link #columns}. At least {@link #HELD}
   * records must follow them.
   *
   * @param offsets how many lines after a given one each row is
   */
  void beginRows(int line, int[] offsets, int count) {
    while (!held.isEmpty()) {
      add(held.remove());
    }
    for (int row = 0; row < count; row++) {
      lineNumbers.add(line + offsets[row]);
    }
  }

  List<TextColumn> columns() {
    return columns;
  }

  /** Takes all the records that are left, and then leaves out a footer. */
  void finish(Supplier<@Nullable FileRow> rest) {
    for (FileRow line = rest.get(); line != null; line = rest.get()) {
      offer(line);
    }
    if (!repeats.isEmpty()) {
      warnings.add(
          format(
              "Left out %s of the header, starting with line %d.",
              count(repeats.size(), "repeat"), repeats.getInt(0)));
    }
    List<FileRow> last = List.copyOf(held);
    int footer = new Footer(last, columns, named, separator != RawTable.NO_SEPARATOR).start();
    last.subList(0, footer).forEach(this::add);
    if (footer < last.size()) {
      warnings.add(Footer.warning(last.subList(footer, last.size())));
    }
  }

  /** Files that were joined end to end each bring their header. */
  private boolean repeatsHeader(FileRow line) {
    return named > 1
        && line.field(named - 1).equals(names.get(named - 1))
        && line.fields().equals(names)
        && !line.hasNumber();
  }

  /** Adds one record as a row. */
  void add(FileRow row) {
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
      columns.get(j).add(row, j);
    }
  }

  /** Returns the table; {@code how} tells a reader in what form the file was found. */
  RawTable table(String how) {
    if (lineNumbers.isEmpty()) {
      throw refusal("%s has a header, but no rows (%s). Check the export that made it.", file, how);
    }
    return new RawTable(
        namedColumns(),
        row -> "line " + lineNumbers.getInt(row),
        format("%s (%s, rows from line %d)", file.getFileName(), how, lineNumbers.getInt(0)),
        false,
        separator,
        List.copyOf(warnings));
  }

  /** Gives every column a name of its own, and leaves out those that say nothing new. */
  private List<RawColumn> namedColumns() {
    List<RawColumn> kept = new ArrayList<>();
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
      if (namesake != null && namesake.hasSameValues(cells)) {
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
      kept.add(cells);
    }
    return kept;
  }
}
