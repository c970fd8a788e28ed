package io.github.fairdro.data.internal;

import java.util.List;

/** One record's trimmed fields, with the number of the line that it starts on. */
record Line(int number, List<String> fields) {
  /** Returns the number of fields, without the empty ones at the end. */
  int reach() {
    int reach = fields.size();
    while (reach > 0 && fields.get(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  /** Returns a field, which is empty beyond the last. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  long filled() {
    return fields.stream().filter(field -> !field.isEmpty()).count();
  }
}
