package io.github.fairdro.solver.literal;

import io.github.fairdro.solver.literal.ConicProgram.LinearConstraint;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.io.IOException;
import java.io.Writer;

/** Writes a program without cones in the CPLEX LP format. */
final class LpWriter {
  /** Keeps lines under the 255 characters that the strictest readers allow. */
  private static final int TERMS_PER_LINE = 3;

  private final ConicProgram program;
  private final Writer out;

  LpWriter(ConicProgram program, Writer out) {
    this.program = program;
    this.out = out;
  }

  void write() throws IOException {
    out.write("Minimize\n objective:");
    writeTerms(program.objective());
    out.write("\nSubject To\n");
    for (LinearConstraint row : program.rows()) {
      out.write(" " + row.name() + ":");
      writeTerms(row.body());
      out.write(" <= " + (0 - row.body().constant()) + "\n");
    }
    out.write("Bounds\n");
    for (Variable variable : program.variables()) {
      writeBounds(variable);
    }
    if (program.binaryCount() > 0) {
      out.write("Binary\n");
      for (Variable variable : program.variables()) {
        out.write(variable.binary() ? " " + variable.name() + "\n" : "");
      }
    }
    out.write("End\n");
  }

  private void writeTerms(Affine sum) throws IOException {
    for (int term = 0; term < sum.size(); term++) {
      double coefficient = sum.coefficient(term);
      out.write(term > 0 && term % TERMS_PER_LINE == 0 ? "\n   " : "");
      out.write((coefficient < 0 ? " - " : " + ") + Math.abs(coefficient) + " ");
      out.write(program.variables().get(sum.variable(term)).name());
    }
  }

  /** A variable is free, or between two numbers, or has the format's default bounds 0 and ∞. */
  private void writeBounds(Variable variable) throws IOException {
    if (Double.isInfinite(variable.lower())) {
      out.write(" " + variable.name() + " free\n");
    } else if (Double.isFinite(variable.upper()) && !variable.binary()) {
      out.write(
          " " + variable.lower() + " <= " + variable.name() + " <= " + variable.upper() + "\n");
    }
  }
}
