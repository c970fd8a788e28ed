package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file's column names, and where its rows begin.
 *
 * @param names the names, some of which may be empty
 * @param firstRow the index, among the file's first records, of the first row of data
 */
record Header(List<String> names, int firstRow) {
  private static final Pattern PLACEHOLDER = Pattern.compile("([XV]\\d+|Y)?");

  /** Finds the header among the first records, which may begin with a title. */
  static Header find(List<FileRow> lines, ReadOptions options, Path file) {
    if (lines.isEmpty()) {
      throw refusal("%s is empty: it has no rows. Check the export that made it.", file);
    }
    List<String> given = options.names();
    if (!given.isEmpty()) {
      return new Header(given, options.headerLine() > 0 ? 1 : firstRowUnder(given, lines));
    }
    FileRow header =
        options.headerLine() > 0
            ? lines.get(0)
            : lines.stream()
                .filter(line -> holds(line, options.expected()))
                .findFirst()
                .orElseGet(() -> guess(lines, file));
    return new Header(header.fields(), lines.indexOf(header) + 1);
  }

  /** Tells whether a line has all of some names, of which there is at least one. */
  static boolean holds(FileRow line, List<String> expected) {
    return !expected.isEmpty()
        && expected.stream().allMatch(new ColumnNames(line.fields())::contains);
  }

  /** Skips a title, which has one field, and a header that only repeats the given names. */
  private static int firstRowUnder(List<String> names, List<FileRow> lines) {
    int first =
        IntStream.range(0, lines.size())
            .filter(index -> lines.get(index).filledCount() > 1 || names.size() == 1)
            .findFirst()
            .orElse(0);
    return holds(lines.get(first), names) ? first + 1 : first;
  }

  /** The header is the first line that names every column in use, except perhaps an index. */
  private static FileRow guess(List<FileRow> lines, Path file) {
    List<FileRow> body = Separators.commonestWidth(lines);
    int width = body.stream().mapToInt(FileRow::filledWidth).max().orElse(1);
    int[] used =
        IntStream.range(1, width)
            .filter(j -> body.stream().anyMatch(line -> !line.field(j).isEmpty()))
            .toArray();
    FileRow header =
        lines.stream()
            .filter(line -> IntStream.of(used).noneMatch(j -> line.field(j).isEmpty()))
            .findFirst()
            .orElse(lines.get(0));
    Optional<String> number = header.fields().stream().filter(Amount::isNumber).findFirst();
    if (number.isPresent()) {
      // A line of words just above the first numbers is a header that leaves a column unnamed.
      int wordLines = (int) lines.stream().takeWhile(line -> !line.hasNumber()).count();
      FileRow above = lines.get(Math.max(0, wordLines - 1));
      if (!above.hasNumber() && 2 * above.filledCount() > width) {
        return above;
      }
      throw refusal(
          "%s seems to have no header: line %d, its first with all %d fields, holds the number %s."
              + " Name the columns with names(...), or give the header's line with headerLine(n)."
              + " If the line is split wrongly, give separator(...).",
          file, header.number(), width, Words.quote(number.get()));
    }
    return belowPlaceholders(header, lines);
  }

  /** Some files put the real names under a line of X1, X2 and so on. */
  private static FileRow belowPlaceholders(FileRow header, List<FileRow> lines) {
    int next = lines.indexOf(header) + 1;
    if (next + 1 >= lines.size()
        || !header.fields().stream().allMatch(name -> PLACEHOLDER.matcher(name).matches())) {
      return header;
    }
    FileRow names = lines.get(next);
    boolean areNames =
        !names.hasNumber()
            && names.fields().stream().noneMatch(MissingWords.DEFAULT::covers)
            && names.fields().stream().distinct().count() == header.fields().size()
            && lines.get(next + 1).hasNumber();
    return areNames ? names : header;
  }
}
