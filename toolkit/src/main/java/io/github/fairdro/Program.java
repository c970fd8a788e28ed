package io.github.fairdro;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.literal.ConicProgram;
import io.github.fairdro.solver.literal.FileFormat;
import io.github.fairdro.solver.literal.Listing;
import io.github.fairdro.solver.literal.Reformulations;
import io.github.fairdro.solver.literal.SizeLimit;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;

/**
 * A training problem as the mathematical program that the paper's reformulation theorems state: to
 * read beside the paper, or to hand to another solver. Immutable.
 *
 * <p>The variable {@code w3_age} is the weight of encoded feature 3, and {@code b} the intercept.
 * Names keep only the ASCII letters and digits of a feature's name. A program may have up to
 * 1,000,000 constraints and 10,000,000 nonzero coefficients.
 */
public final class Program {
  private final ConicProgram program;
  private final Listing listing;

  Program(Problem problem, Rows rows, List<String> featureNames) {
    program = Reformulations.of(problem, rows, featureNames, SizeLimit.EXPORT);
    listing = new Listing(program);
  }

  /** Returns the name of the theorem, such as "HDRFC reformulation with flips". */
  public String name() {
    return program.title();
  }

  /** Returns the number of variables, with the binary ones. */
  public int variableCount() {
    return program.variableCount();
  }

  /** Returns the number of binary variables, which is 0 for a hinge model. */
  public int binaryCount() {
    return program.binaryCount();
  }

  /** Returns the number of linear constraints, without the bounds of single variables. */
  public int constraintCount() {
    return program.constraintCount();
  }

  /** Returns the number of second-order cones. Only a program with none can be written. */
  public int coneCount() {
    return program.coneCount();
  }

  /** Returns the number of nonzero coefficients in the linear constraints. */
  public int nonzeroCount() {
    return program.coefficientCount();
  }

  /** Returns the expression that is minimised, to four significant digits. */
  public String objective() {
    return listing.objective();
  }

  /**
   * Returns the linear constraints, one line each and to four significant digits, such as {@code
   * loss_0: −1.5 w0_age − b + 0.05 r − t_0 ≤ −1}. A line is made when it is read.
   */
  public List<String> rows() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return listing.row(index);
      }

      @Override
      public int size() {
        return program.constraintCount();
      }
    };
  }

  /** Returns the second-order cones, one line each. */
  public List<String> cones() {
    return listing.cones();
  }

  /**
   * Writes the program in the CPLEX LP format, at full precision. The file is replaced in one step.
   *
   * @throws IllegalStateException if the program has a cone; nothing is written then
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public void writeLp(Path file) {
    FileFormat.LP.write(program, file);
  }

  /**
   * Writes the program as free-format MPS, at full precision. The file is replaced in one step.
   *
   * @throws IllegalStateException if the program has a cone; nothing is written then
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public void writeMps(Path file) {
    FileFormat.MPS.write(program, file);
  }

  /** Returns the size, the objective, and one row of each kind. */
  @Override
  public String toString() {
    return listing.summary();
  }
}
