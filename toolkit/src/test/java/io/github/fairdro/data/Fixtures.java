package io.github.fairdro.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Small files, and ways to look at what was made of them. */
final class Fixtures {
  private Fixtures() {}

  static Path file(byte[] bytes) {
    try {
      Path file = Files.createTempFile("fairdro", ".csv");
      file.toFile().deleteOnExit();
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static FairDataBuilder read(String text) {
    return FairData.read(file(text.getBytes(UTF_8)));
  }

  /** Returns a builder on a file with one feature, x, whose cells are given. */
  static FairDataBuilder column(char separator, String... cells) {
    StringBuilder text = new StringBuilder("x,g,y\n".replace(',', separator));
    for (int row = 0; row < cells.length; row++) {
      text.append('"').append(cells[row]).append('"').append(separator);
      text.append(row % 2 == 0 ? "a" : "b")
          .append(separator)
          .append((row + 1) / 2 % 2)
          .append('\n');
    }
    return read(text.toString()).label("y", 1).sensitive("g");
  }

  static int[] labels(FairData data) {
    return IntStream.range(0, data.size()).map(data::label).toArray();
  }

  static List<String> groups(FairData data) {
    return IntStream.range(0, data.size())
        .mapToObj(row -> data.groupNames().get(data.group(row)))
        .toList();
  }

  static int[] cellCounts(FairData data) {
    return new int[] {data.count(0, -1), data.count(0, 1), data.count(1, -1), data.count(1, 1)};
  }

  static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(parts);
  }
}
