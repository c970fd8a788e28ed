package io.github.fairdro.data.internal.file;

import java.util.List;

/** One record's trimmed fields, with the number of the line that it starts on. */
record FileRow(int number, List<String> fields) {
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
