package io.github.fairdro.data.internal.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A column's cells end to end, since a String for each would take five times the room. */
final class TextColumn {
  private final StringBuilder text = new StringBuilder();
  private final IntArrayList bounds = IntArrayList.of(0);
  private final BitSet storedNumbers = new BitSet();
  private final Map<Integer, String> faults = new HashMap<>();

  /** Appends one field of a record. */
  void add(FileRow row, int field) {
    if (row.storedNumbers().get(field)) {
      storedNumbers.set(size());
    }
    String fault = row.faults().isEmpty() ? null : row.faults().get(field);
    if (fault != null) {
      faults.put(size(), fault);
    }
    bounds.add(text.append(row.field(field)).length());
  }

  private int size() {
    return bounds.size() - 1;
  }

  private String get(int row) {
    return text.substring(bounds.getInt(row), bounds.getInt(row + 1));
  }

  boolean isBlank() {
    return text.isEmpty();
  }

  boolean contains(String cell) {
    return IntStream.range(0, size()).anyMatch(row -> get(row).equals(cell));
  }

  RawColumn cells(String name) {
    CellMarks marks =
        new CellMarks(false, storedNumbers::get, row -> faults.isEmpty() ? null : faults.get(row));
    return new RawColumn(name, size(), this::get, null, null, ColumnFormat.DEFAULT, marks);
  }
}
