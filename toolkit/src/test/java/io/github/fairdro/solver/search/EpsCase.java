package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An ε-problem with its rows, and the checks that every answer to it must pass. */
record EpsCase(Problem problem, Rows rows) {
  static final double TIE = 1e-12;

  static EpsCase of(Rows rows, Ambiguity ambiguity, double epsilon, double eta) {
    return new EpsCase(
        new Problem(new Loss.Eps(epsilon, eta), Criterion.EQUAL_OPPORTUNITY, ambiguity), rows);
  }

  static EpsCase withDefaults(Rows rows) {
    return of(rows, Ambiguity.DEFAULT, 0.01, 0.1);
  }

  /** Returns rows given as features followed by a group and a label. */
  static Rows table(double[]... lines) {
    int d = lines[0].length - 2;
    double[] x = new double[lines.length * d];
    byte[] cells = new byte[lines.length];
    for (int i = 0; i < lines.length; i++) {
      System.arraycopy(lines[i], 0, x, i * d, d);
      cells[i] = (byte) Rows.cellOf((int) lines[i][d], (int) lines[i][d + 1]);
    }
    return new Rows(d, 2, x, cells, new double[0]);
  }

  /** Returns a small case that mixes every setting. Each cell has a row of positive weight. */
  static EpsCase random(long seed, int dimension, int mostGroups) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int groups = 2 + random.nextInt(mostGroups - 1);
    Rows rows = randomRows(random, 2 * groups + 4 + random.nextInt(10), dimension, groups);
    Criterion criterion = List.of(Criterion.values()).get(random.nextInt(4));
    double radius = pick(random, 0, 0.05, 0.125, 0.25);
    Ambiguity ambiguity =
        Ambiguity.DEFAULT
            .withRadius(radius)
            .withNorm(List.of(Norm.values()).get(random.nextInt(3)));
    int kind = random.nextInt(4);
    if (kind == 0) {
      double never = Double.POSITIVE_INFINITY;
      ambiguity =
          ambiguity.withFlips(
              new Flips(
                  pick(random, 0.02, 0.05, 0.1, 1),
                  pick(random, 0, 0.3 * radius, 0.7 * radius, never),
                  pick(random, 0, 0.2 * radius, 0.4 * radius, never)));
    } else if (kind == 1) {
      ambiguity = ambiguity.withRadius(1, 1, 0.2).withRadius(0, -1, 0);
    }
    if (kind > 0 && criterion != Criterion.DEMOGRAPHIC_PARITY && random.nextInt(3) == 0) {
      ambiguity = ambiguity.withMarginals(pick(random, 1e-6, 0.1, 5));
    }
    if (random.nextInt(3) == 0) {
      ambiguity =
          ambiguity.withFeatureScales(
              IntStream.range(0, dimension).mapToDouble(j -> pick(random, 0, 0.5, 1, 3)).toArray());
    }
    Loss loss =
        new Loss.Eps(
            pick(random, 0.01, 0.125, 0.25),
            pick(random, 0, 0.2, 0.5, 0.7, Double.POSITIVE_INFINITY));
    return new EpsCase(new Problem(loss, criterion, ambiguity), rows);
  }

  private static Rows randomRows(Random random, int size, int dimension, int groups) {
    boolean whole = random.nextBoolean();
    double[] x = new double[size * dimension];
    byte[] cells = new byte[size];
    double[] weights = new double[random.nextInt(3) == 0 ? size : 0];
    for (int i = 0; i < size; i++) {
      cells[i] = (byte) (i < 2 * groups ? i : random.nextInt(2 * groups));
      for (int j = 0; j < dimension; j++) {
        double value =
            random.nextGaussian()
                + 0.7 * Rows.labelOfCell(cells[i])
                + 0.3 * j * Rows.groupOfCell(cells[i]);
        x[i * dimension + j] = whole ? Math.rint(value) : value;
      }
    }
    Arrays.setAll(weights, i -> pick(random, i < 2 * groups ? 1 : 0, 0.3, 1, 2.7));
    return new Rows(dimension, groups, x, cells, weights);
  }

  private static double pick(Random random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  EpsCase with(Ambiguity ambiguity) {
    return new EpsCase(
        new Problem(problem.loss(), problem.criterion(), ambiguity, problem.costs()), rows);
  }

  /** Returns the case with costs that depend on a seed, from 1 : 1,000 to 30 : 1. */
  EpsCase withRandomCosts(long seed) {
    Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
    ErrorCosts costs = new ErrorCosts(pick(random, 1, 3, 30), pick(random, 1.7, 8, 1_000));
    return new EpsCase(
        new Problem(problem.loss(), problem.criterion(), problem.ambiguity(), costs), rows);
  }

  EpsCase with(Rows others) {
    return new EpsCase(problem, others);
  }

  EpsCase unconstrained() {
    Loss loss = new Loss.Eps(((Loss.Eps) problem.loss()).epsilon(), Double.POSITIVE_INFINITY);
    return new EpsCase(
        new Problem(loss, problem.criterion(), problem.ambiguity(), problem.costs()), rows);
  }

  /** Returns the packing bound alone, which a fit on few columns would never get to. */
  double packing() {
    Instance instance = instance();
    return instance.points.dimension == 0
        ? 0
        : new PackingBound(instance, new Budget(Controls.start(1))).prove(1e7, 1);
  }

  Instance instance() {
    return new Instance(problem, rows, 1, new Budget(Controls.start(1)));
  }

  Candidate solve() {
    return solve(Controls.start(1));
  }

  /** Solves, and checks that the answer meets the constraint and is not below its own bound. */
  Candidate solve(Controls controls) {
    Candidate answer = SearchEngine.solve(problem, rows, controls);
    Verdict verdict = Verdict.of(problem, rows, answer.weights(), answer.intercept());
    assertThat(verdict.meetsConstraint()).as("%s meets its constraint", problem).isTrue();
    assertThat(problem.ambiguity().norm().dual().of(answer.weights())).isLessThanOrEqualTo(1);
    assertThat(answer.bound()).as("%s", problem).isBetween(0.0, verdict.objective() + 1e-14);
    return answer;
  }

  double objective(Candidate answer) {
    return Verdict.of(problem, rows, answer.weights(), answer.intercept()).objective();
  }

  /** Returns the optimum, after checking that the engine has proven it. */
  double proven() {
    Candidate answer = solve();
    assertThat(objective(answer) - answer.bound())
        .as("the open gap of %s", problem)
        .isLessThanOrEqualTo(TIE);
    return objective(answer);
  }
}
