package io.github.fairdro.solver.literal;

import java.util.ArrayList;
import java.util.List;

/**
 * A minimisation over real and binary variables, under linear rows and second-order cones. It is
 * filled once by a reformulation, then read by ojAlgo and by the file writers.
 */
public final class ConicProgram {
  record Variable(String name, double lower, double upper, boolean binary) {
    static Variable free(String name) {
      return new Variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
    }

    static Variable nonNegative(String name) {
      return new Variable(name, 0, Double.POSITIVE_INFINITY, false);
    }
  }

  /** The constraint body ≤ 0. */
  record LinearConstraint(String name, Affine body) {}

  /** The constraint ‖tail‖₂ ≤ head. */
  record ConeConstraint(String name, List<Affine> tail, Affine head) {}

  /** A binary variable that may be 0 only when the excess is at most 0. */
  record Indicator(int binary, Event event, Affine excess) {}

  /** The event sign·s + radius·r + offset > 0, for the score s of a data row. */
  record Event(int row, int sign, double radius, double offset) {}

  private final String title;
  private final SizeLimit limit;
  private final List<Variable> variables = new ArrayList<>();
  private final List<LinearConstraint> rows = new ArrayList<>();
  private final List<ConeConstraint> cones = new ArrayList<>();
  private final List<Indicator> indicators = new ArrayList<>();
  private Affine objective = Affine.ZERO;
  private int coefficientCount;
  private int classifierSize;

  ConicProgram(String title, SizeLimit limit) {
    this.title = title;
    this.limit = limit;
  }

  Affine add(Variable variable) {
    variables.add(variable);
    return Affine.of(variables.size() - 1);
  }

  /** Records that the variables so far are the classifier's: w, b, and those of its norm. */
  void endClassifier() {
    classifierSize = variables.size();
  }

  /** Adds a binary variable z and the row excess ≤ M·z, so that z ≥ 1[excess > 0]. */
  Affine addIndicator(String variable, String row, Event event, Affine excess, double bigM) {
    indicators.add(new Indicator(variables.size(), event, excess));
    Affine binary = add(new Variable(variable, 0, 1, true));
    require(row, excess, binary.times(bigM));
    return binary;
  }

  /** Adds the row left ≤ right. */
  void require(String name, Affine left, Affine right) {
    Affine body = left.minus(right);
    rows.add(new LinearConstraint(name, body));
    coefficientCount += body.size();
    limit.check(this);
  }

  void requireCone(String name, List<Affine> tail, Affine head) {
    cones.add(new ConeConstraint(name, tail, head));
  }

  void minimise(Affine objective) {
    this.objective = objective;
  }

  /** Returns the name of the theorem that this program states. */
  public String title() {
    return title;
  }

  public int variableCount() {
    return variables.size();
  }

  public int binaryCount() {
    return indicators.size();
  }

  public int constraintCount() {
    return rows.size();
  }

  public int coneCount() {
    return cones.size();
  }

  public int coefficientCount() {
    return coefficientCount;
  }

  /** Returns how many of the first variables describe the classifier. They begin with w, then b. */
  int classifierSize() {
    return classifierSize;
  }

  List<Variable> variables() {
    return variables;
  }

  List<LinearConstraint> rows() {
    return rows;
  }

  List<ConeConstraint> cones() {
    return cones;
  }

  List<Indicator> indicators() {
    return indicators;
  }

  Affine objective() {
    return objective;
  }
}
