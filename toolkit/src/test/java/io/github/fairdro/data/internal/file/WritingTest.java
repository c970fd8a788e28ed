package io.github.fairdro.data.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairdro.data.internal.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class WritingTest {
  @TempDir Path folder;

  @Test
  void textStaysTextAndNumbersStayNumbers() throws IOException {
    Path file = folder.resolve("new/out.csv");
    CsvWriter.write(
        Table.create(
            StringColumn.create("=name", "=1+1", "+a", "-a", "@a", "\ta", "\ra", "a;=b \"c\"", ""),
            DoubleColumn.create("x", -1.5, 2, 0.1, 1e-9, 1e10, 0, 0.1 + 0.2, Double.NaN)),
        file);
    assertThat(Files.readString(file).split("\n", -1))
        .containsExactly(
            "'=name,x",
            "'=1+1,-1.5",
            "'+a,2",
            "'-a,0.1",
            "'@a,1.0E-9",
            "\"'\ta\",10000000000",
            "\"'\ra\",0",
            "\"a;=b \"\"c\"\"\",0.30000000000000004",
            ",",
            "");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    Path file = folder.resolve("model.json");
    AtomicFile.write(file, "old");
    AtomicFile.ByteWriter failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("model.json", "disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model.json");
    assertThatThrownBy(() -> AtomicFile.write(folder, "text")).hasMessageContaining("is a folder");
  }
}
