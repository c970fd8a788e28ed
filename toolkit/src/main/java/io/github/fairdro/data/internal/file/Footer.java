package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;

import io.github.fairdro.data.internal.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the notes and totals under a table's rows.
 *
 * <p>The last line of a file that was cut off is short too, and must not pass for a note. So a
 * footer begins only with a total, with text that reads like a note, or after an empty line.
 */
final class Footer {
  /** A footer has at most this many records. */
  static final int LONGEST = 30;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|summe|gesamt(summe)?) ?:?");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)(mean|average|median|count|min(imum)?|max(imum)?) ?:?");
  private static final Pattern NOTE =
      Pattern.compile(
          "(?is)([*#©†]|--|\\(?\\d+ (row|record)"
              + "|(total|source|note|generated|exported|printed|copyright|end of)s?(?![\\w-])"
              + "|\\p{L}[\\p{L} ]{0,40}:( |$)|(\\S+ ){4}).*");

  private final List<FileRow> last;
  private final List<TextColumn> above;
  private final int width;
  private final boolean rowsHaveFullWidth;

  /**
   * Prepares the search.
   *
   * @param last the file's last records, of which the first is taken for a row
   * @param above the columns of all the records before those
   * @param rowsHaveFullWidth false for a workbook, which does not store a row's last empty cells
   */
  Footer(List<FileRow> last, List<TextColumn> above, int width, boolean rowsHaveFullWidth) {
    this.last = last;
    this.above = above;
    this.width = width;
    this.rowsHaveFullWidth = rowsHaveFullWidth;
  }

  /** Returns the index of the footer's first record, or the number of records if it has none. */
  int start() {
    int start = last.size();
    for (int index = last.size() - 1; index > 0 && width > 1; index--) {
      FileRow line = last.get(index);
      boolean apart = line.number() > last.get(index - 1).number() + 1;
      boolean statistic = isSummary(index, STATISTIC);
      boolean incomplete = isIncomplete(index);
      if (isSummary(index, TOTAL)
          || (apart && statistic)
          || (incomplete && NOTE.matcher(line.field(0)).matches())
          || (incomplete && apart && line.filledCount() == 1)) {
        start = index;
      } else if (!statistic && !incomplete) {
        break;
      }
    }
    return start;
  }

  /**
   * A word such as "Total", which is no value of its column, with nothing but numbers beside it.
   */
  private boolean isSummary(int index, Pattern word) {
    FileRow line = last.get(index);
    int[] words =
        IntStream.range(0, line.filledWidth())
            .filter(j -> !line.field(j).isEmpty() && !line.faults().containsKey(j))
            .filter(
                j ->
                    word.matcher(line.field(j)).matches() || Amount.ofNumber(line.field(j)) == null)
            .toArray();
    return words.length == 1
        && word.matcher(line.field(words[0])).matches()
        && !occursAbove(index, words[0]);
  }

  /** Has the wrong number of fields or hardly any, and begins with text that no row begins with. */
  private boolean isIncomplete(int index) {
    FileRow line = last.get(index);
    boolean misfit =
        line.filledWidth() > width || (rowsHaveFullWidth && line.fields().size() < width);
    boolean sparse = line.filledWidth() <= 2 && line.filledWidth() + 1 < width;
    return (misfit || sparse)
        && !line.field(0).isEmpty()
        && !Amount.isNumber(line.field(0))
        && !occursAbove(index, 0);
  }

  private boolean occursAbove(int index, int field) {
    String cell = last.get(index).field(field);
    return (field < above.size() && above.get(field).contains(cell))
        || last.subList(0, index).stream().anyMatch(line -> line.field(field).equals(cell));
  }

  /** Returns the warning that quotes a footer. */
  static String warning(List<FileRow> footer) {
    List<String> lines =
        footer.stream()
            .map(line -> line.fields().stream().filter(field -> !field.isEmpty()).toList())
            .map(fields -> String.join(" ", fields))
            .toList();
    return format(
        "Left out a footer from line %d: %s. If it holds a row, complete that row in the file.",
        footer.get(0).number(), Words.quoteAll(lines));
  }
}
