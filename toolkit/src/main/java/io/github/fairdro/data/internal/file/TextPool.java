package io.github.fairdro.data.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Numbered texts in UTF-8, end to end, since a String for each would take five times the room. A
 * text that is already there is found by its hash, until that has proved futile.
 */
final class TextPool {
  /** With this many texts, the pool stops looking for repeats if there have been hardly any. */
  private static final int TRIAL = 1 << 15;

  private static final double HARDLY_ANY_REPEATS = 0.95;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[16];
  private int[] bounds = new int[8];
  private int size;
  private long lookups;
  private boolean ascii = true;

  /**
   * Open addressing in pairs: a text's key, and its number plus 1. It is empty once the pool has
   * stopped looking.
   */
  private long[] table = new long[16];

  int size() {
    return size;
  }

  /** Returns the eight bytes from a position on, the first as the lowest. */
  static long word(byte[] source, int at) {
    return (long) WORDS.get(source, at);
  }

  /** Returns the number of a range of bytes, which is the next one if they are new. */
  int intern(byte[] source, int from, int to) {
    if (table.length == 0) {
      return append(source, from, to);
    }
    lookups++;
    long key = key(source, from, to);
    int slot = firstSlot(key);
    for (; table[slot + 1] != 0; slot = (slot + 2) & (table.length - 1)) {
      int text = (int) table[slot + 1] - 1;
      if (table[slot] == key
          && (key >= 0 || Arrays.equals(bytes, bounds[text], bounds[text + 1], source, from, to))) {
        return text;
      }
    }
    int text = append(source, from, to);
    table[slot] = key;
    table[slot + 1] = text + 1L;
    if (4L * size > table.length) {
      grow();
    }
    return text;
  }

  /** A text of under 8 bytes is its own key, with its length. Any other has a negative hash. */
  private static long key(byte[] source, int from, int to) {
    int length = to - from;
    if (length >= Long.BYTES) {
      long hash = length;
      for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
        hash = HashCommon.mix(hash ^ word(source, at));
      }
      return HashCommon.mix(hash ^ word(source, to - Long.BYTES)) | Long.MIN_VALUE;
    }
    long word = 0;
    if (from + Long.BYTES <= source.length) {
      word = word(source, from) & ((1L << (Byte.SIZE * length)) - 1);
    } else {
      for (int at = to - 1; at >= from; at--) {
        word = word << Byte.SIZE | Byte.toUnsignedLong(source[at]);
      }
    }
    return word << 3 | length;
  }

  private int firstSlot(long key) {
    return (int) HashCommon.mix(key) & (table.length - 2);
  }

  private void grow() {
    long[] old = table;
    boolean futile = size >= TRIAL && size > HARDLY_ANY_REPEATS * (double) lookups;
    table = new long[futile || old.length > DataLimits.VALUES / 2 ? 0 : 2 * old.length];
    for (int at = 0; table.length > 0 && at < old.length; at += 2) {
      if (old[at + 1] != 0) {
        int slot = firstSlot(old[at]);
        while (table[slot + 1] != 0) {
          slot = (slot + 2) & (table.length - 1);
        }
        System.arraycopy(old, at, table, slot, 2);
      }
    }
  }

  /** Adds a range of bytes as a text that {@link #intern} never finds, and returns its number. */
  int append(byte[] source, int from, int to) {
    int end = bounds[size];
    if (to - from > DataLimits.VALUES - end) {
      throw Words.refusal(
          "A column holds more than the limit of 2 GB of text. Leave it out of the file.");
    }
    bytes = ByteArrays.grow(bytes, end + to - from);
    bounds = IntArrays.grow(bounds, size + 2);
    int signs = 0;
    for (int at = from; at < to; at++) {
      signs |= source[at];
      bytes[end++] = source[at];
    }
    ascii &= signs >= 0;
    bounds[size + 1] = end;
    return size++;
  }

  /** Frees the room that only adding needs. */
  void close() {
    table = new long[0];
  }

  /** Returns a text. Spaces of ASCII must have been trimmed off it; this trims the others. */
  CharSequence get(int text) {
    int from = bounds[text];
    int length = bounds[text + 1] - from;
    return ascii
        ? new Ascii(bytes, from, length)
        : Words.trim(new String(bytes, from, length, UTF_8));
  }

  /** A view of some bytes, from which a number is read without a string. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ascii(byte[] bytes, int from, int length) implements CharSequence {
    @Override
    public char charAt(int index) {
      return (char) bytes[from + index];
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new Ascii(bytes, from + start, end - start);
    }

    @Override
    public String toString() {
      return new String(bytes, from, length, ISO_8859_1);
    }
  }
}
