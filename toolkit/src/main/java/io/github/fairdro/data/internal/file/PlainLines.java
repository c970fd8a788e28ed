package io.github.fairdro.data.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairdro.data.internal.Parallel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the body of a file straight from its bytes, for as long as its lines are {@link LineBlock
 * plain}. It decides and refuses nothing: it stops before any other line, and before the records
 * that may be a footer, and {@link CsvRecords} goes on from there.
 *
 * <p>Threads share each batch twice: by blocks of lines to find the fields, and then by columns to
 * store them. So every column gets its cells in the order of the file.
 */
final class PlainLines {
  /** The start of a line: its offset in bytes, and its number from 1. */
  record Position(long offset, int line) {}

  /** A batch stays in the processor's cache between its two passes. */
  private static final int BATCH_BYTES = 1 << 21;

  private static final int BLOCKS = 16;

  private final InputStream in;
  private final TableAssembler table;
  private final LineBlock[] blocks = new LineBlock[BLOCKS];
  private final int capacity;
  private byte[] batch;
  private byte[] spare;
  private int length;

  /** That of the batch's first byte. */
  private Position position = new Position(0, 1);

  private PlainLines(
      InputStream in, long fileSize, char separator, List<String> names, TableAssembler table) {
    this.in = in;
    this.table = table;
    Arrays.setAll(blocks, k -> new LineBlock(separator, names));
    // Under gzip, the text is several times as long as the file.
    capacity = (int) Math.min(BATCH_BYTES, 8 * fileSize);
    batch = new byte[capacity + Long.BYTES];
    spare = new byte[capacity + Long.BYTES];
  }

  static boolean canRead(TextFile file, char separator) {
    return file.charset().equals(UTF_8)
        && (separator == '\t' || (separator > ' ' && separator <= '~'));
  }

  /** Adds rows to a table, from a line on, and returns where the lines that are left begin. */
  static Position read(
      TextFile file, int firstLine, char separator, List<String> names, TableAssembler table)
      throws IOException {
    try (InputStream in = new BufferedInputStream(TextFile.bytes(file.path()))) {
      PlainLines lines = new PlainLines(in, Files.size(file.path()), separator, names, table);
      lines.skipTo(firstLine);
      lines.length = in.readNBytes(lines.batch, 0, lines.capacity);
      boolean more = true;
      while (more) {
        more = lines.readBatch();
      }
      return lines.position;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void skipTo(int firstLine) throws IOException {
    long offset = 0;
    for (int line = 1, b = 0; line < firstLine && b >= 0; ) {
      b = in.read();
      offset += b < 0 ? 0 : 1;
      line += b == '\n' || (b == '\r' && peek() != '\n') ? 1 : 0;
    }
    position = new Position(offset, firstLine);
  }

  private int peek() throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return next;
  }

  /** Stores the batch's rows but for the last few, and tells whether more may follow. */
  private boolean readBatch() {
    Parallel.run(
        BLOCKS, length / BLOCKS, k -> blocks[k].scan(batch, blockStart(k), blockStart(k + 1)));
    int rows = 0;
    boolean allPlain = true;
    for (int k = 0; k < BLOCKS && allPlain; k++) {
      rows += blocks[k].starts.size();
      allPlain = blocks[k].allPlain;
    }
    int taken = rows - TableAssembler.HELD;
    if (taken <= 0) {
      return false;
    }
    int[] counts = new int[BLOCKS];
    int end = take(taken, counts);
    boolean more = allPlain && length == capacity;
    byte[] scanned = batch;
    List<TextColumn> columns = table.columns();
    Parallel.run(
        columns.size() + 1,
        taken,
        task -> {
          if (task == 0) {
            refill(scanned, end);
          }
          for (int k = 0; task > 0 && k < BLOCKS; k++) {
            blocks[k].copy(task - 1, counts[k], columns.get(task - 1));
          }
        });
    return more;
  }

  /** Returns the last start of a line at or before a block's share of the batch. */
  private int blockStart(int block) {
    int at = (int) ((long) length * block / BLOCKS);
    while (at > 0 && batch[at - 1] != '\n') {
      at--;
    }
    return at;
  }

  /**
   * Begins so many rows in the table, and moves on to the row after them.
   *
   * @param counts gets each block's number of those rows
   * @return where in the batch the next row starts
   */
  private int take(int rows, int[] counts) {
    int line = position.line;
    int left = rows;
    for (int k = 0; ; k++) {
      LineBlock block = blocks[k];
      counts[k] = Math.min(left, block.starts.size());
      table.beginRows(line, block.linesBefore.elements(), counts[k]);
      if (left < block.starts.size()) {
        int end = block.starts.getInt(left);
        position = new Position(position.offset + end, line + block.linesBefore.getInt(left));
        return end;
      }
      left -= counts[k];
      line += block.lineCount;
    }
  }

  /** Makes the next batch, which begins with what is left of the last. */
  private void refill(byte[] scanned, int end) {
    int left = length - end;
    batch = spare;
    spare = scanned;
    System.arraycopy(scanned, end, batch, 0, left);
    try {
      length = left + in.readNBytes(batch, left, capacity - left);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
