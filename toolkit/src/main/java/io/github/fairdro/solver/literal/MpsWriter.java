package io.github.fairdro.solver.literal;

import io.github.fairdro.solver.literal.ConicProgram.LinearConstraint;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a program without cones as free-format MPS, which lists coefficients by column. */
final class MpsWriter {
  private static final String OBJECTIVE = "objective";

  private final ConicProgram program;
  private final Writer out;

  MpsWriter(ConicProgram program, Writer out) {
    this.program = program;
    this.out = out;
  }

  void write() throws IOException {
    out.write("NAME fairdro\nROWS\n N " + OBJECTIVE + "\n");
    for (LinearConstraint row : program.rows()) {
      out.write(" L " + row.name() + "\n");
    }
    out.write("COLUMNS\n");
    writeColumns();
    out.write("RHS\n");
    for (LinearConstraint row : program.rows()) {
      if (row.body().constant() != 0) {
        out.write(" RHS " + row.name() + " " + -row.body().constant() + "\n");
      }
    }
    out.write("BOUNDS\n");
    for (Variable variable : program.variables()) {
      writeBounds(variable);
    }
    out.write("ENDATA\n");
  }

  private void writeColumns() throws IOException {
    List<LinearConstraint> rows =
        new ArrayList<>(List.of(new LinearConstraint(OBJECTIVE, program.objective())));
    rows.addAll(program.rows());

    // A counting sort of the coefficients by variable.
    int[] start = new int[program.variableCount() + 1];
    for (LinearConstraint row : rows) {
      for (int term = 0; term < row.body().size(); term++) {
        start[row.body().variable(term) + 1]++;
      }
    }
    Arrays.parallelPrefix(start, Integer::sum);
    int[] next = start.clone();
    int[] rowOf = new int[start[program.variableCount()]];
    int[] termOf = new int[rowOf.length];
    for (int index = 0; index < rows.size(); index++) {
      Affine body = rows.get(index).body();
      for (int term = 0; term < body.size(); term++) {
        int slot = next[body.variable(term)]++;
        rowOf[slot] = index;
        termOf[slot] = term;
      }
    }

    for (int column = 0; column < program.variableCount(); column++) {
      String name = " " + program.variables().get(column).name() + " ";
      if (start[column] == start[column + 1]) {
        out.write(name + OBJECTIVE + " 0\n"); // A column exists only if it has an entry.
      }
      for (int slot = start[column]; slot < start[column + 1]; slot++) {
        LinearConstraint row = rows.get(rowOf[slot]);
        out.write(name + row.name() + " " + row.body().coefficient(termOf[slot]) + "\n");
      }
    }
  }

  /** A variable is binary, free, between two numbers, or has the default bounds 0 and ∞. */
  private void writeBounds(Variable variable) throws IOException {
    if (variable.binary()) {
      out.write(" BV BOUND " + variable.name() + "\n");
    } else if (Double.isInfinite(variable.lower())) {
      out.write(" FR BOUND " + variable.name() + "\n");
    } else if (Double.isFinite(variable.upper())) {
      out.write(" LO BOUND " + variable.name() + " " + variable.lower() + "\n");
      out.write(" UP BOUND " + variable.name() + " " + variable.upper() + "\n");
    }
  }
}
