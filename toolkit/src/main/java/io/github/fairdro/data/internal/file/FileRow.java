package io.github.fairdro.data.internal.file;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * One record's trimmed fields, with the number of the line that it starts on.
 *
 * @param storedNumbers the fields that spell a number which the file stores as such
 * @param faults by field, why it has no value
 */
record FileRow(int number, List<String> fields, BitSet storedNumbers, Map<Integer, String> faults) {
  private static final BitSet NONE = new BitSet(0);

  /** A record of plain text. */
  FileRow(int number, List<String> fields) {
    this(number, fields, NONE, Map.of());
  }

  boolean hasNumber() {
    return fields.stream().anyMatch(Amount::isNumber);
  }

  /** Returns the number of fields, without the empty ones at the end. */
  int filledWidth() {
    int width = fields.size();
    while (width > 0 && fields.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns a field, which is empty beyond the last. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  long filledCount() {
    return fields.stream().filter(field -> !field.isEmpty()).count();
  }
}
