package io.github.fairdro.data.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A column's cells while they are read: each row's entry in a pool of texts. */
final class TextColumn {
  private final TextPool pool = new TextPool();
  private final IntArrayList entries = new IntArrayList();
  private final BitSet storedNumbers = new BitSet();
  private final Map<Integer, String> faults = new HashMap<>();

  /** Appends one field of a record. A cell with marks has an entry of its own. */
  void add(FileRow row, int field) {
    boolean stored = row.storedNumbers().get(field);
    String fault = row.faults().isEmpty() ? null : row.faults().get(field);
    if (stored) {
      storedNumbers.set(entries.size());
    }
    if (fault != null) {
      faults.put(entries.size(), fault);
    }
    byte[] text = row.field(field).getBytes(UTF_8);
    entries.add(
        stored || fault != null
            ? pool.append(text, 0, text.length)
            : pool.intern(text, 0, text.length));
  }

  /** Appends a cell in UTF-8, without spaces of ASCII at its ends. */
  void add(byte[] text, int from, int to) {
    entries.add(pool.intern(text, from, to));
  }

  boolean isBlank() {
    return IntStream.range(0, pool.size()).allMatch(entry -> pool.get(entry).isEmpty());
  }

  boolean contains(String cell) {
    return IntStream.range(0, pool.size()).anyMatch(entry -> cell.contentEquals(pool.get(entry)));
  }

  /** Ends the column. */
  RawColumn cells(String name) {
    pool.close();
    entries.trim();
    int[] ofRows = entries.elements();
    CellMarks marks = new CellMarks(false, storedNumbers::get, !faults.isEmpty(), faults::get);
    CellTexts texts = new CellTexts(row -> pool.get(ofRows[row]), () -> ofRows);
    return new RawColumn(name, ofRows.length, texts, null, null, ColumnFormat.DEFAULT, marks);
  }
}
