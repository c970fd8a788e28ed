package io.github.fairdro.solver.literal;

/** The three quantities of a row whose means a program bounds. Each grows with sign·s + ρr. */
enum Term {
  /** The objective's: 1[−y·s + ρr + ε > 0], or (1 − y·s + ρr)₊. */
  LOSS("t", "loss"),
  /** That of the group whose rate is pushed up: 1[s + ρr + ε > 0], or (1 + s + ρr)₊. */
  UP("lambdaUp", "up"),
  /** That of the group whose rate is pushed down: 1[−s + ρr > 0], or (1 − s + ρr)₊. */
  DOWN("lambdaDown", "down");

  private final String variable;
  private final String row;

  Term(String variable, String row) {
    this.variable = variable;
    this.row = row;
  }

  int sign(int label) {
    return switch (this) {
      case LOSS -> -label;
      case UP -> 1;
      case DOWN -> -1;
    };
  }

  String variableName(String index) {
    return variable + "_" + index;
  }

  String rowName(String index) {
    return row + "_" + index;
  }
}
