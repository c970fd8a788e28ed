package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.fairdro.data.internal.DataLimits;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file of text, perhaps under gzip, whose character set and size have been checked. */
record TextFile(Path path, Charset charset) {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final int BLOCK = 1 << 16;
  private static final int START_BYTES = 4096;

  /** A non-character, which stands for bytes that the character set cannot decode. */
  private static final char UNDECODED = 0xFFFF;

  /** Western words seldom have this many accented letters in a row; other scripts always do. */
  private static final int FOREIGN_RUN = 4;

  /** The heap must hold the text and, at the same time, the values that are read from it. */
  private static final int HEAP_PER_CHARACTER = 2;

  /** How Parquet, PDF, SQLite, xz, Zstandard, Arrow and SPSS files begin. */
  private static final List<String> OTHER_FORMATS =
      List.of("PAR1\025", "%PDF-", "SQLite format", "\3757zXZ", "(\265/\375", "ARROW1\0", "$FL2");

  /** Reads the whole file once, to find its character set or to check the given one. */
  static TextFile inspect(Path path, @Nullable Charset given) throws IOException {
    checkSize(path, Files.size(path));
    String start = start(path);
    Charset marked = marked(start);
    Charset charset = given != null ? given : marked != null ? marked : UTF_8;
    if (given == null && marked == null && isBinary(start)) {
      throw refusal("%s is not a text file. Save the data as CSV.", path);
    }
    TextFile file = new TextFile(path, charset);
    if (file.decodes()) {
      return file;
    }
    CharacterCounts counts = file.countCharacters();
    if (given == null && marked == null && counts.beyondAscii == 0) {
      TextFile western = new TextFile(path, WINDOWS_1252);
      CharacterCounts second = western.countCharacters();
      if (second.undecoded == 0 && second.longestRun < FOREIGN_RUN) {
        return western;
      }
    }
    throw refusal(
        "Line %d of %s has bytes that are not %s%s. Save the file as UTF-8, or name its encoding,"
            + " as in charset(Charset.forName(\"windows-1251\")).",
        counts.firstUndecodedLine,
        path,
        charset,
        given == null && marked == null ? ", and the text does not look like Windows-1252" : "");
  }

  /** Returns the first bytes, after gzip has been undone, as one character each. */
  static String start(Path path) throws IOException {
    try (InputStream in = bytes(path)) {
      return new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
  }

  static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BLOCK);
    try {
      in.mark(2);
      int magic = in.read() | in.read() << 8;
      in.reset();
      return magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(in, BLOCK) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the character set that a byte-order mark shows, or the zero bytes of UTF-16. */
  private static @Nullable Charset marked(String start) {
    if (start.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    long even = zeros(start, 0);
    long odd = zeros(start, 1);
    long many = start.length() / 4;
    if (start.startsWith("\377\376") || (odd > many && odd > 4 * even)) {
      return UTF_16LE;
    }
    return start.startsWith("\376\377") || (even > many && even > 4 * odd) ? UTF_16BE : null;
  }

  private static long zeros(String start, int parity) {
    return IntStream.range(0, start.length())
        .filter(at -> at % 2 == parity && start.charAt(at) == 0)
        .count();
  }

  private static boolean isBinary(String start) {
    long controls = start.chars().filter(c -> c < ' ' && "\t\n\r\f".indexOf(c) < 0).count();
    return controls > 2 + start.length() / 16 || OTHER_FORMATS.stream().anyMatch(start::startsWith);
  }

  static void checkSize(Path path, long size) {
    if (size > DataLimits.FILE_BYTES) {
      throw refusal(
          "%s holds more than the limit of %d GB of text. Keep fewer rows or columns in it.",
          path, DataLimits.FILE_BYTES >> 30);
    }
    if (size > Runtime.getRuntime().maxMemory() / HEAP_PER_CHARACTER) {
      throw DataLimits.noRoom("the text of " + path, HEAP_PER_CHARACTER * size);
    }
  }

  /** Opens the text, with every line end as \n. */
  Reader open() throws IOException {
    return open(0);
  }

  /** Opens the text after so many bytes. */
  Reader open(long offset) throws IOException {
    InputStream in = bytes(path);
    try {
      in.skipNBytes(offset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return new LineEndReader(
        new InputStreamReader(
            in,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED))));
  }

  /** Tells whether a line, counted from 1, begins with a double quote. */
  boolean beginsWithQuote(int line) throws IOException {
    try (Reader reader = new BufferedReader(open())) {
      int c = reader.read();
      for (int at = 1; at < line && c >= 0; c = reader.read()) {
        at += c == '\n' ? 1 : 0;
      }
      return c == '"';
    }
  }

  /** Counts the lines whose first character, after any spaces, is the given one. */
  long countLinesBeginningWith(char first) throws IOException {
    long lines = 0;
    boolean atStart = true;
    char[] block = new char[BLOCK];
    try (Reader reader = open()) {
      for (int count = reader.read(block); count >= 0; count = reader.read(block)) {
        for (int at = 0; at < count; at++) {
          lines += atStart && block[at] == first ? 1 : 0;
          atStart = block[at] == '\n' || (atStart && block[at] <= ' ');
        }
      }
    }
    return lines;
  }

  /** Tells whether the character set decodes every byte. It is far quicker than counting. */
  private boolean decodes() throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer block = ByteBuffer.allocate(BLOCK);
    CharBuffer text = CharBuffer.allocate((int) Math.ceil(BLOCK * decoder.maxCharsPerByte()));
    try (InputStream in = bytes(path)) {
      long size = 0;
      for (boolean ended = false; !ended; block.compact()) {
        int count = in.readNBytes(block.array(), block.position(), block.remaining());
        ended = count < block.remaining();
        block.limit(block.position() + count).rewind();
        if (decoder.decode(block, text.clear(), ended).isError()) {
          return false;
        }
        size += text.position();
        checkSize(path, size);
        // As many characters as bytes: none can be the non-character, which takes several.
        if (text.position() != block.position() && text.flip().toString().indexOf(UNDECODED) >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  private CharacterCounts countCharacters() throws IOException {
    CharacterCounts counts = new CharacterCounts();
    char[] block = new char[BLOCK];
    try (Reader reader = open()) {
      long size = 0;
      for (int count = reader.read(block); count >= 0; count = reader.read(block)) {
        size += count;
        checkSize(path, size);
        for (int at = 0; at < count; at++) {
          counts.add(block[at]);
        }
      }
    }
    return counts;
  }

  /** Counts of the characters that tell character sets apart. */
  private static final class CharacterCounts {
    long undecoded;
    long beyondAscii;
    long firstUndecodedLine = 1;
    int longestRun;
    private int run;

    void add(char c) {
      if (c == UNDECODED) {
        undecoded++;
      } else if (c > Byte.MAX_VALUE && c != LineEndReader.END.charAt(0)) {
        beyondAscii++;
        run = Character.isSpaceChar(c) ? 0 : run + 1;
        longestRun = Math.max(longestRun, run);
      } else {
        run = 0;
        firstUndecodedLine += c == '\n' && undecoded == 0 ? 1 : 0;
      }
    }
  }
}
