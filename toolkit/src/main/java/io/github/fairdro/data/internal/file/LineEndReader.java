package io.github.fairdro.data.internal.file;

import java.io.IOException;
import java.io.Reader;

/** Turns \r\n and \r into \n, drops byte-order marks, and ends the text with a given last line. */
final class LineEndReader extends Reader {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /**
   * A non-character on a line of its own, after the file's last. The parser silently takes a quote
   * that is never closed for one long last field; that field then ends with this mark.
   */
  static final String END = String.valueOf((char) 0xFDD0);

  private static final String TAIL = "\n" + END + "\n";

  private final Reader in;
  private boolean afterReturn;
  private int tailRead;

  LineEndReader(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset && length > 0) {
      int count = tailRead > 0 ? -1 : in.read(buffer, offset, length);
      if (count < 0) {
        return readTail(buffer, offset);
      }
      for (int at = offset; at < offset + count; at++) {
        char c = buffer[at];
        if (c != BYTE_ORDER_MARK && !(c == '\n' && afterReturn)) {
          buffer[end++] = c == '\r' ? '\n' : c;
        }
        afterReturn = c == '\r';
      }
    }
    return end - offset;
  }

  private int readTail(char[] buffer, int offset) {
    if (tailRead == TAIL.length()) {
      return -1;
    }
    buffer[offset] = TAIL.charAt(tailRead++);
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
