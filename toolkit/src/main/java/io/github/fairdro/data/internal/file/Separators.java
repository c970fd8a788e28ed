package io.github.fairdro.data.internal.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds a file's separator: the one under which the most of its first records agree in width. */
final class Separators {
  /** Ties go to the earlier: commas occur inside values far more often than tabs do. */
  private static final String CANDIDATES = "\t;|, ";

  private Separators() {}

  static char detect(TextFile file, ReadOptions options) throws IOException {
    char best = ',';
    int bestScore = 0;
    Map<Character, IllegalArgumentException> faults = new LinkedHashMap<>();
    for (int k = 0; k < CANDIDATES.length(); k++) {
      char separator = CANDIDATES.charAt(k);
      List<FileRow> lines = new ArrayList<>();
      try {
        sample(file, separator, options.headerLine(), lines);
      } catch (IllegalArgumentException e) {
        // A wrong separator misplaces quotes, so an error counts only if no separator fits.
        faults.put(separator, e);
      }
      int score = score(lines, separator, options);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    if (bestScore > 0) {
      return best;
    }
    // Quoted fields with spaces between them, as R writes, are at fault under every other
    // separator.
    if (faults.remove(' ') == null && faults.size() == CANDIDATES.length() - 1) {
      return ' ';
    }
    if (!faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    return best;
  }

  static String name(char separator) {
    return switch (separator) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case '|' -> "bars";
      case ' ' -> "spaces";
      default -> "'" + separator + "'";
    };
  }

  private static void sample(TextFile file, char separator, int firstLine, List<FileRow> into)
      throws IOException {
    try (CsvRecords records = new CsvRecords(file, separator, firstLine)) {
      for (FileRow line = records.next();
          line != null && into.size() < TableReader.FIRST_RECORDS;
          line = records.next()) {
        into.add(line);
      }
    }
  }

  private static int score(List<FileRow> lines, char separator, ReadOptions options) {
    List<FileRow> agreeing = commonestWidth(lines);
    if (agreeing.isEmpty() || (separator == ' ' && !isSeparatedBySpaces(agreeing, lines.size()))) {
      return 0;
    }
    boolean fitsNames =
        options.names().isEmpty()
            ? lines.stream().anyMatch(line -> Header.holds(line, options.expected()))
            : agreeing.stream().anyMatch(line -> line.filledWidth() == options.names().size());
    // A separator that explains only a few lines is punctuation in a file of one column.
    boolean explains = 2 * lines.stream().filter(l -> l.fields().size() > 1).count() > lines.size();
    return (fitsNames ? TableReader.FIRST_RECORDS : 0)
        + (fitsNames || explains ? agreeing.size() : 0);
  }

  /** Returns the lines of the commonest width above 1. */
  static List<FileRow> commonestWidth(List<FileRow> lines) {
    Map<Integer, List<FileRow>> byWidth =
        lines.stream()
            .filter(line -> line.fields().size() > 1)
            .collect(Collectors.groupingBy(line -> line.fields().size()));
    return byWidth.values().stream()
        .max(
            Comparator.<List<FileRow>>comparingInt(List::size)
                .thenComparingInt(same -> same.get(0).fields().size()))
        .orElse(List.of());
  }

  /** Spaces are in most text, so they separate only where the pieces seldom hold a separator. */
  private static boolean isSeparatedBySpaces(List<FileRow> agreeing, int lines) {
    List<String> fields = agreeing.stream().flatMap(line -> line.fields().stream()).toList();
    long suspect = fields.stream().filter(Separators::hasOtherSeparator).count();
    return 2 * agreeing.size() > lines && 3 * suspect <= fields.size();
  }

  private static boolean hasOtherSeparator(String field) {
    return field.chars().anyMatch(c -> c != ' ' && CANDIDATES.indexOf(c) >= 0)
        && (field.endsWith(",") || !Amount.isNumber(field));
  }
}
