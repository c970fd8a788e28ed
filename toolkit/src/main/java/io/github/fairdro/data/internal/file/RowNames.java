package io.github.fairdro.data.internal.file;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the files of R's write.table, whose header has no field above the rows' names.
 *
 * <p>A header that lacks its last name, or an unquoted decimal comma in every row, also makes the
 * rows one field longer. So the first fields must all differ, and be quoted or count the rows.
 */
public final class RowNames {
  /** The name that the column gets. */
  public static final String COLUMN = "row names";

  private static final Pattern NAMES_THE_ROWS =
      Pattern.compile("(?i)(.*[ _.-])?(id|index|no|nr|row)");

  private RowNames() {}

  /** Returns the header, with a name for the first column, if the first records have that form. */
  static Optional<Header> header(List<FileRow> lines, ReadOptions options, TextFile file)
      throws IOException {
    List<FileRow> body = Separators.commonestWidth(lines);
    int firstRow = body.isEmpty() ? 0 : lines.indexOf(body.get(0));
    if (!options.names().isEmpty() || firstRow < 1 || (options.headerLine() > 0 && firstRow > 1)) {
      return Optional.empty();
    }
    FileRow header = lines.get(firstRow - 1);
    int width = body.get(0).fields().size();
    boolean fits =
        header.fields().size() == width - 1
            && header.filledCount() == width - 1
            && body.stream().anyMatch(line -> line.filledWidth() == width)
            && body.stream().map(line -> line.field(0)).distinct().count() == body.size()
            && !beginsWithHeader(body, options);
    if (!fits
        || !(countsTheRows(header, body)
            || (file.beginsWithQuote(header.number())
                && file.beginsWithQuote(body.get(0).number())))) {
      return Optional.empty();
    }
    return Optional.of(
        new Header(Stream.concat(Stream.of(COLUMN), header.fields().stream()).toList(), firstRow));
  }

  /** Then the shorter line above was a title. */
  private static boolean beginsWithHeader(List<FileRow> body, ReadOptions options) {
    return Header.holds(body.get(0), options.expected())
        || (!body.get(0).hasNumber() && body.stream().anyMatch(FileRow::hasNumber));
  }

  private static boolean countsTheRows(FileRow header, List<FileRow> body) {
    return body.size() > 1
        && !NAMES_THE_ROWS.matcher(header.field(0)).matches()
        && IntStream.range(0, body.size())
            .allMatch(row -> body.get(row).field(0).equals(Integer.toString(row + 1)));
  }
}
