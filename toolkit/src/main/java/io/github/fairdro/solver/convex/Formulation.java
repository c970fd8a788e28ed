package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.HingeProgram.NONE;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import io.github.fairdro.solver.convex.HingeProgram.Threshold;
import io.github.fairdro.solver.convex.ProgramBuilder.Terms;
import java.util.Arrays;
import java.util.List;

/**
 * Writes HDRFC as a {@link HingeProgram}. With s = w·x + b and r = ‖w‖*, Theorem 4.3 says:
 *
 * <pre>
 * minimise    mean of (1 − y·s + ρr)₊
 * subject to  mean over (g,+) of (1 + s + ρr)₊  +  mean over (g′,+) of (1 − s + ρr)₊  ≤  ζ + 1
 * </pre>
 *
 * for every ordered pair of groups (g, g′). Other criteria take the means over other strata. With
 * flips, Theorem 5.1 replaces the objective and each left side by its {@link TransportDual}.
 * Unequal costs multiply each hinge of the objective by the cost of its label.
 */
final class Formulation {
  /** A guess at the total of the fairness constraints' multipliers. */
  private static final double FAIRNESS_PRICE = 0.25;

  /** A guess at what a unit of r costs. */
  static final double NORM_PRICE = 1;

  /** A first guess at r, strictly above the ‖w‖* = 0 at which the method starts. */
  private static final double START_SENSITIVITY = 0.5;

  private final Problem problem;
  private final Rows rows;
  private final List<SparseVector> penalised;
  private final double radiusUnit;
  private final List<Stratum> strata;
  private final ProgramBuilder builder;

  private Formulation(Problem problem, Rows rows, WorkingCoordinates coordinates) {
    this.problem = problem;
    this.rows = rows;
    this.penalised = coordinates.penalised();
    this.radiusUnit = penalised.isEmpty() ? Double.POSITIVE_INFINITY : coordinates.largestRadius();
    this.strata = comparedStrata(problem, rows);
    this.builder = new ProgramBuilder(coordinates);
  }

  static HingeProgram of(Problem problem, Rows rows, WorkingCoordinates coordinates) {
    return new Formulation(problem, rows, coordinates).build();
  }

  /** Returns the coordinates for a problem: the features that vary and may have weight. */
  static WorkingCoordinates coordinates(Problem problem, Rows rows, ColumnProfile profile) {
    Ambiguity ambiguity = problem.ambiguity();
    double[] scales = ambiguity.featureScales().orElse(Vectors.filled(rows.featureCount(), 1));
    double largestRadius = 0;
    boolean onlyImmovable = false;
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      int label = Rows.labelOfCell(cell);
      double radius =
          rows.cellWeight(cell) > 0 ? ambiguity.radius(Rows.groupOfCell(cell), label) : 0;
      largestRadius = Math.max(largestRadius, radius);
      // As in Proposition 4.1, H ≥ 1 + 2ρr. So ζ = 1 leaves no weight to a feature that can move.
      onlyImmovable |=
          radius > 0
              && problem.loss().limit() == 1
              && comparedStrata(problem, rows).stream().anyMatch(s -> s.includes(label));
    }
    double largestScale = onlyImmovable ? 0 : Double.POSITIVE_INFINITY;
    int[] kept = new int[scales.length];
    int count = 0;
    for (int j = 0; j < scales.length; j++) {
      if (profile.varies(j) && scales[j] <= largestScale) {
        kept[count++] = j;
      }
    }
    return new WorkingCoordinates(profile, Arrays.copyOf(kept, count), largestRadius, scales);
  }

  /** Returns the strata that carry constraints: none with one group, or with no limit. */
  static List<Stratum> comparedStrata(Problem problem, Rows rows) {
    return problem.constrained() && rows.groupCount() > 1
        ? problem.criterion().strata()
        : List.of();
  }

  /** Returns the number of fairness constraints: one for each stratum and ordered pair. */
  static long constraintCount(Problem problem, Rows rows) {
    return (long) comparedStrata(problem, rows).size()
        * rows.groupCount()
        * (rows.groupCount() - 1);
  }

  private HingeProgram build() {
    if (problem.ambiguity().allowsFlips()) {
      addFlips();
    } else {
      addAbsoluteTrust();
    }
    Norm dual = problem.ambiguity().norm().dual();
    if (!penalised.isEmpty() && dual == Norm.L1) {
      addSumOfMagnitudes();
    } else if (dual == Norm.LINF) {
      addLargestMagnitude();
    }
    return penalised.isEmpty()
        ? builder.build(0, false)
        : builder.build(START_SENSITIVITY, dual == Norm.L2);
  }

  /**
   * Each group has two means, of (1 ± s + ρr)₊, and a variable above each. The pair constraints see
   * only those variables, so the rows' work does not grow with the number of pairs.
   */
  private void addAbsoluteTrust() {
    int groups = rows.groupCount();
    boolean[] inObjective = new boolean[rows.cellCount()];
    for (Stratum stratum : strata) {
      builder.startBlock();
      int[][] means = new int[groups][2];
      for (int group = 0; group < groups; group++) {
        for (int side = 0; side < 2; side++) {
          means[group][side] = builder.variable(1);
          Terms terms = new Terms().plus(-1, means[group][side]);
          int inequality = builder.atMost(terms, 0, FAIRNESS_PRICE / groups);
          for (int cell = 2 * group; cell < 2 * group + 2; cell++) {
            if (stratum.includes(Rows.labelOfCell(cell))) {
              addHinges(cell, 2 * side - 1, inequality, share(cell) / share(group, stratum));
              inObjective[cell] = true;
            }
          }
        }
      }
      for (int group = 0; group < groups; group++) {
        for (int other = 0; other < groups; other++) {
          if (other != group) {
            Terms pair = new Terms().plus(1, means[group][1]).plus(1, means[other][0]);
            builder.atMost(pair, problem.loss().limit() + 1, pairPrice());
          }
        }
      }
    }
    for (int cell = 0; cell < inObjective.length; cell++) {
      if (!inObjective[cell]) {
        addHinges(cell, -Rows.labelOfCell(cell), NONE, 0);
      }
    }
  }

  /** Adds a cell's mean of (1 + sign · s + ρr)₊. Against the label's sign, that is its loss too. */
  private void addHinges(int cell, int sign, int inequality, double coefficient) {
    if (share(cell) > 0) {
      int label = Rows.labelOfCell(cell);
      double radius = problem.ambiguity().radius(Rows.groupOfCell(cell), label);
      Threshold threshold = new Threshold(1, builder.sensitivity(), radius / radiusUnit);
      double cost = sign == label ? 0 : problem.costs().weight(label) * share(cell);
      builder.add(new HingeSum(cell, sign, threshold, cost, inequality, coefficient));
    }
  }

  /** Theorem 5.1: the objective and each constraint have their own dual variables. */
  private void addFlips() {
    Ambiguity ambiguity = problem.ambiguity();
    double[] shares = new double[rows.cellCount()];
    Arrays.setAll(shares, this::share);
    TransportDual transport = new TransportDual(builder, ambiguity, shares, radiusUnit);
    double[] slopes = new double[shares.length];
    for (int cell = 0; cell < slopes.length; cell++) {
      int label = Rows.labelOfCell(cell);
      slopes[cell] = -label * problem.costs().weight(label);
    }
    transport.add(slopes, builder.objective(), NONE, 1);
    for (Stratum stratum : strata) {
      for (int group = 0; group < rows.groupCount(); group++) {
        for (int other = 0; other < rows.groupCount(); other++) {
          if (other != group) {
            Terms terms = new Terms();
            int inequality = builder.atMost(terms, problem.loss().limit() + 1, pairPrice());
            transport.add(pairSlopes(stratum, group, other), terms, inequality, pairPrice());
          }
        }
      }
    }
  }

  private double[] pairSlopes(Stratum stratum, int group, int other) {
    double[] slopes = new double[rows.cellCount()];
    for (int label = -1; label <= 1; label += 2) {
      if (stratum.includes(label)) {
        slopes[Rows.cellOf(group, label)] = 1 / share(group, stratum);
        slopes[Rows.cellOf(other, label)] = -1 / share(other, stratum);
      }
    }
    return slopes;
  }

  /** Says Σ |κw| ≤ r through |a| = 2a₊ − a, so that it needs no further variable. */
  private void addSumOfMagnitudes() {
    Terms terms = new Terms().plus(-1, builder.sensitivity());
    for (SparseVector entry : penalised) {
      builder.plusWeights(terms, -1, entry);
    }
    int inequality = builder.atMost(terms, 0, NORM_PRICE);
    Threshold zero = new Threshold(0, builder.sensitivity(), 0);
    builder.add(new HingeSum(NONE, 1, zero, 0, inequality, 2.0 * penalised.size()));
  }

  private void addLargestMagnitude() {
    for (SparseVector entry : penalised) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Terms terms = builder.plusWeights(new Terms().plus(-1, builder.sensitivity()), sign, entry);
        builder.atMost(terms, 0, NORM_PRICE / (2 * penalised.size()));
      }
    }
  }

  private double pairPrice() {
    return FAIRNESS_PRICE / (rows.groupCount() * (rows.groupCount() - 1));
  }

  private double share(int cell) {
    return rows.cellWeight(cell) / rows.totalWeight();
  }

  private double share(int group, Stratum stratum) {
    return (stratum.includes(-1) ? share(Rows.cellOf(group, -1)) : 0)
        + (stratum.includes(1) ? share(Rows.cellOf(group, 1)) : 0);
  }
}
