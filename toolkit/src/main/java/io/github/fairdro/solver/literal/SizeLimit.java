package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import java.util.Locale;
import java.util.stream.IntStream;

/** How large a literal program may grow. Building stops at the first row past the limit. */
public enum SizeLimit {
  /** What ojAlgo is given. Beyond this it takes minutes, or calls a wrong answer optimal. */
  SOLVE("for Engine.LITERAL", 5_000, 1_000, 200_000),
  /** What is shown and written to files. It fits in 300 MB of memory. */
  EXPORT("to show or export", 1_000_000, 1_000_000, 10_000_000);

  private final String purpose;
  private final int constraints;
  private final int binaries;
  private final int coefficients;

  SizeLimit(String purpose, int constraints, int binaries, int coefficients) {
    this.purpose = purpose;
    this.constraints = constraints;
    this.binaries = binaries;
    this.coefficients = coefficients;
  }

  /** Refuses at once what is bound to fail: every row that has a weight needs a constraint. */
  void check(Rows rows) {
    long counted = IntStream.range(0, rows.size()).filter(row -> rows.weight(row) > 0).count();
    check((int) counted, constraints, "constraints");
  }

  void check(ConicProgram program) {
    check(program.constraintCount(), constraints, "constraints");
    check(program.binaryCount(), binaries, "binary variables");
    check(program.coefficientCount(), coefficients, "nonzero coefficients");
  }

  private void check(int count, int limit, String what) {
    if (count > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The literal program is too large %s: it has more than the limit of %,d %s. Fit with"
                  + " the default engine, Engine.FAST, which has no such limit, or take fewer rows"
                  + " with data.sample(n, seed).",
              purpose,
              limit,
              what));
    }
  }
}
