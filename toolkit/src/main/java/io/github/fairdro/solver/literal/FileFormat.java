package io.github.fairdro.solver.literal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** The files that other solvers read. Numbers are written so that they read back exactly. */
public enum FileFormat {
  /** The CPLEX LP format. */
  LP,
  /** Free-format MPS. */
  MPS;

  /** Writes a program. The file is replaced in one step, or not at all. */
  public void write(ConicProgram program, Path file) {
    if (program.coneCount() > 0) {
      throw new IllegalStateException(
          "This program has a second-order cone, which a linear "
              + this
              + " file cannot hold exactly, so nothing was written to "
              + file
              + ". Cones come from Norm.L2 and from marginals(δ): export with Norm.L1 or Norm.LINF"
              + " and without marginals, or solve this program with fit(data).");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder. Give the name of a file to write.");
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      Files.createDirectories(folder);
      try {
        writeText(program, draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + file + ": " + e, e);
    }
  }

  private void writeText(ConicProgram program, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII)) {
      switch (this) {
        case LP -> new LpWriter(program, out).write();
        case MPS -> new MpsWriter(program, out).write();
      }
    }
  }
}
