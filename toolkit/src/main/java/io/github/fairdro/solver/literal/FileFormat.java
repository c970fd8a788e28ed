package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.AtomicFile;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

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
    AtomicFile.write(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.US_ASCII));
          switch (this) {
            case LP -> new LpWriter(program, out).write();
            case MPS -> new MpsWriter(program, out).write();
          }
          out.flush();
        });
  }
}
