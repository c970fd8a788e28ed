package io.github.fairdro.data.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;

/**
 * Finds the fields of some whole lines of UTF-8, up to the first line that is not plain.
 *
 * <p>A plain line is empty, or is one record with a field for each column. It has no control
 * character but tabs, no byte-order mark, and nothing between a closing quote and the end of its
 * field, and it cannot be a repeat of the header. {@link CsvRecords} reads such a line alike.
 */
final class LineBlock {
  private static final int NOT_PLAIN = -1;

  /** The first byte of a byte-order mark, and of {@link LineEndReader#END}. */
  private static final byte MARK = (byte) 0xEF;

  private static final long EACH_BYTE = 0x0101010101010101L;

  private final byte separator;
  private final int width;
  private final int lastNamed;
  private final String lastName;

  private byte[] bytes = new byte[0];

  /** Each field's start and end, row after row. The start is complemented if quotes are doubled. */
  private int[] bounds = new int[0];

  /** Where each row starts. */
  final IntArrayList starts = new IntArrayList();

  /** How many of the block's lines come before each row. */
  final IntArrayList linesBefore = new IntArrayList();

  int lineCount;
  boolean allPlain;

  LineBlock(char separator, List<String> names) {
    this.separator = (byte) separator;
    this.width = names.size();
    this.lastNamed = Math.max(0, new FileRow(0, names).filledWidth() - 1);
    this.lastName = names.get(lastNamed);
  }

  /** Reads a range that is empty or ends with \n, and has at least 8 more bytes after it. */
  void scan(byte[] source, int from, int to) {
    bytes = source;
    starts.clear();
    linesBefore.clear();
    lineCount = 0;
    int at = from;
    for (; at < to && at != NOT_PLAIN; lineCount++) {
      at = scanLine(at);
    }
    allPlain = at != NOT_PLAIN;
  }

  /** Returns the start of the next line, or NOT_PLAIN. */
  private int scanLine(int start) {
    int first = 2 * width * starts.size();
    bounds = IntArrays.grow(bounds, first + 2 * width);
    int slot = first;
    int at = start - 1;
    do {
      at = scanField(at + 1, slot);
      slot += 2;
    } while (at != NOT_PLAIN && bytes[at] == separator && slot < first + 2 * width);
    if (at == NOT_PLAIN
        || (bytes[at] != '\n' && bytes[at] != '\r')
        || at - start >= DataLimits.CELL_CHARACTERS) {
      return NOT_PLAIN;
    }
    if (isFilled(first, slot)) {
      if (slot < first + 2 * width || holds(first + 2 * lastNamed, lastName)) {
        return NOT_PLAIN;
      }
      starts.add(start);
      linesBefore.add(lineCount);
    }
    return at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
  }

  /** Notes a field's trimmed bounds, and returns the position of what ends it, or NOT_PLAIN. */
  private int scanField(int start, int slot) {
    int from = start;
    while (isSpace(bytes[from])) {
      from++;
    }
    int to;
    int end;
    boolean doubled = false;
    if (bytes[from] == '"') {
      to = find((byte) '"', ++from);
      while (bytes[to] == '"' && bytes[to + 1] == '"') {
        doubled = true;
        to = find((byte) '"', to + 2);
      }
      if (bytes[to] != '"') {
        return NOT_PLAIN;
      }
      end = to + 1;
      while (from < to && isBlank(bytes[from])) {
        from++;
      }
    } else {
      to = find(separator, from);
      end = to;
    }
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    bounds[slot] = doubled ? ~from : from;
    bounds[slot + 1] = to;
    return end;
  }

  /** Returns the position of a byte, unless a line end or what no plain line has comes first. */
  private int find(byte wanted, int from) {
    long pattern = EACH_BYTE * wanted;
    for (int at = from; ; ) {
      // Eight bytes at a time. A byte's high bit comes out set if the byte is the wanted one, is
      // below a space, or is beyond ASCII; and never before the first such byte.
      long word = TextPool.word(bytes, at);
      long found =
          (word | ((word ^ pattern) - EACH_BYTE) | (word - EACH_BYTE * ' ')) & (EACH_BYTE << 7);
      at += Long.numberOfTrailingZeros(found) / Byte.SIZE;
      if (found != 0) {
        byte b = bytes[at];
        if (b == wanted || b == MARK || (b >= 0 && b != '\t')) {
          return at;
        }
        at++;
      }
    }
  }

  private boolean isSpace(byte b) {
    return isBlank(b) && b != separator;
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  private boolean isFilled(int firstSlot, int endSlot) {
    int slot = firstSlot;
    while (slot < endSlot && holds(slot, "")) {
      slot += 2;
    }
    return slot < endSlot;
  }

  /** Tells whether a field has a given text. Its first byte nearly always settles that. */
  private boolean holds(int slot, String value) {
    int from = bounds[slot];
    if (from == bounds[slot + 1]) {
      return value.isEmpty();
    }
    boolean differs =
        from >= 0 && bytes[from] >= 0 && (value.isEmpty() || bytes[from] != value.charAt(0));
    return !differs && Words.trim(field(slot)).equals(value);
  }

  private String field(int slot) {
    boolean doubled = bounds[slot] < 0;
    int from = doubled ? ~bounds[slot] : bounds[slot];
    String written = new String(bytes, from, bounds[slot + 1] - from, UTF_8);
    return doubled ? written.replace("\"\"", "\"") : written;
  }

  /** Appends one field of the first rows to a column. */
  void copy(int field, int rows, TextColumn column) {
    for (int row = 0, slot = 2 * field; row < rows; row++, slot += 2 * width) {
      if (bounds[slot] >= 0) {
        column.add(bytes, bounds[slot], bounds[slot + 1]);
      } else {
        byte[] single = field(slot).getBytes(UTF_8);
        column.add(single, 0, single.length);
      }
    }
  }
}
