package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Splits an ARFF file into words, quoted texts, commas, braces and line ends. */
final class ArffTokens implements Closeable {
  enum Kind {
    WORD,
    QUOTED,
    COMMA,
    OPEN,
    CLOSE,
    LINE_END,
    FILE_END
  }

  private static final int BLOCK = 1 << 15;
  private static final char END = LineEndReader.END.charAt(0);

  private final Path file;
  private final Reader reader;
  private final char[] block = new char[BLOCK];
  private int position;
  private int filled;
  private int line = 1;
  private Kind kind = Kind.COMMA;
  private String text = "";

  /** Opens the file, and stands before its first token. */
  ArffTokens(TextFile file) throws IOException {
    this.file = file.path();
    this.reader = file.open();
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return text;
  }

  int line() {
    return line;
  }

  boolean isValue() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  boolean isAtLineEnd() {
    return kind == Kind.LINE_END || kind == Kind.FILE_END;
  }

  /** Moves to the first token of the next line that has one. */
  void nextLine() throws IOException {
    do {
      next();
    } while (kind == Kind.LINE_END);
  }

  /** Moves to the next token, past spaces and comments. */
  void next() throws IOException {
    line += kind == Kind.LINE_END ? 1 : 0;
    while (peek() <= ' ' && peek() != '\n') {
      position++;
    }
    if (peek() == '%') {
      while (peek() != '\n' && peek() != END) {
        position++;
      }
    }
    char first = peek();
    kind =
        switch (first) {
          case '\n' -> Kind.LINE_END;
          case ',' -> Kind.COMMA;
          case '{' -> Kind.OPEN;
          case '}' -> Kind.CLOSE;
          case '\'', '"' -> Kind.QUOTED;
          default -> first == END ? Kind.FILE_END : Kind.WORD;
        };
    position += kind == Kind.WORD || kind == Kind.FILE_END ? 0 : 1;
    text = kind == Kind.WORD ? word() : kind == Kind.QUOTED ? quoted(first) : "";
  }

  private String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (char c = peek(); c > ' ' && c != END && ",{}%".indexOf(c) < 0; c = peek()) {
      append(word, take());
    }
    return word.toString();
  }

  private String quoted(char quote) throws IOException {
    StringBuilder quoted = new StringBuilder();
    for (char c = takeInQuotes(); c != quote; c = takeInQuotes()) {
      append(quoted, c == '\\' ? unescape(takeInQuotes()) : c);
    }
    return quoted.toString();
  }

  private static char unescape(char c) {
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> c;
    };
  }

  private char takeInQuotes() throws IOException {
    if (peek() == '\n' || peek() == END) {
      throw fault(
          "opens a quote that it does not close. Close it, and write \\' for a quote inside");
    }
    return take();
  }

  private void append(StringBuilder value, char c) {
    if (value.append(c).length() > DataLimits.CELL_CHARACTERS) {
      throw fault(
          format(
              "has a value of more than the limit of %,d characters. Shorten it",
              DataLimits.CELL_CHARACTERS));
    }
  }

  private char take() throws IOException {
    char c = peek();
    position++;
    return c;
  }

  private char peek() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, reader.read(block));
    }
    return position < filled ? block[position] : END;
  }

  /** Returns the refusal of the current line. */
  IllegalArgumentException fault(String what) {
    return refusal("Line %d of the ARFF file %s %s.", line, file, what);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
