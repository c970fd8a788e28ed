package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.ThresholdCounts;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Hyperplane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Carries an ε-model or a scorecard from a sample over to all the rows. The sample gives the
 * weights, and a pass over all the rows the best threshold that meets η there. Where the sample's
 * gap is not that of all the rows, a threshold can make up for it only at a cost in accuracy. So
 * the sample is searched again, with its own η moved by the difference.
 */
public final class ThresholdRounds {
  private static final int MOST_ROUNDS = 4;

  /** So many thresholds span all the scores, and as many lie close to the sample's own. */
  private static final int THRESHOLDS = 500;

  /** Those close ones span this share of the sample. */
  private static final double CLOSE = 0.04;

  /** A gap that is this near η is as good as on it. Later searches aim half as far below. */
  private static final double SLACK = 0.002;

  /** A classifier, and its objective on all the rows. */
  private record Rated(Hyperplane classifier, double objective) {}

  private ThresholdRounds() {}

  /**
   * Returns a classifier that meets the constraint on all the rows.
   *
   * @param engine solves a problem on the sample
   */
  public static Hyperplane solve(
      PartitionedRows all, FairData sample, Function<Problem, Hyperplane> engine) {
    Problem problem = all.problem;
    double eta = problem.loss().limit();
    List<Rated> feasible = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      Hyperplane constant = Hyperplane.constant(sample.rows(), sign * (1 + problem.epsilon()));
      feasible.add(new Rated(constant, onSample(problem, sample, constant).objective()));
    }
    double aim = eta;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Loss loss = new Loss.Eps(problem.epsilon(), aim);
      Hyperplane found =
          engine.apply(
              new Problem(loss, problem.criterion(), problem.ambiguity(), problem.costs()));
      double excess = sweep(all, sample, found, feasible).unfairness() - eta;
      double sampleGap = onSample(problem, sample, found).unfairness();
      boolean roomToUse = round == 0 && excess < -SLACK && sampleGap > aim - SLACK;
      if (!(excess > 0 || roomToUse) || aim == 0) {
        break;
      }
      aim = Math.max(0, sampleGap - excess - SLACK / 2);
    }
    // The sweep rounds otherwise than the audit, so a gap of exactly η may fail there.
    feasible.sort(Comparator.comparingDouble(Rated::objective));
    return all.firstFeasible(feasible.stream().map(Rated::classifier).toList());
  }

  /** Returns a classifier's verdict on a sample, under the sample's own encoding. */
  public static Verdict onSample(Problem problem, FairData sample, Hyperplane classifier) {
    return Verdict.of(
        problem,
        sample.rows(),
        PartitionedRows.scored(sample, classifier).range(problem.ambiguity()));
  }

  /** Adds a classifier at each threshold that meets η, and returns the verdict at its own. */
  private static Verdict sweep(
      PartitionedRows all, FairData sample, Hyperplane found, List<Rated> feasible) {
    double[] thresholds = thresholds(sample, found);
    BlockAudit audit = all.audit;
    RowLoss loss = RowLoss.of(all.problem);
    ThresholdCounts counts =
        all.reduce(
            "Setting the threshold on all rows",
            data ->
                new ThresholdCounts(
                    data.rows(),
                    PartitionedRows.scored(data, found).range(audit.ambiguity()),
                    audit.ambiguity(),
                    loss,
                    thresholds),
            ThresholdCounts::merge);
    List<Verdict> verdicts =
        counts.sums().stream().map(sums -> Verdict.of(all.problem, sums, found.weights())).toList();
    for (int k = 0; k < thresholds.length; k++) {
      if (verdicts.get(k).meetsConstraint()) {
        Hyperplane moved = new Hyperplane(found.weights(), found.intercept() - thresholds[k]);
        feasible.add(new Rated(moved, verdicts.get(k).objective()));
      }
    }
    return verdicts.get(Arrays.binarySearch(thresholds, 0));
  }

  /** Returns ascending thresholds, with 0 among them. A scorecard's are whole points. */
  private static double[] thresholds(FairData sample, Hyperplane found) {
    double[] scores =
        Arrays.stream(PartitionedRows.scored(sample, found).scores()).sorted().toArray();
    double own = (double) Arrays.stream(scores).filter(score -> score < 0).count() / scores.length;
    boolean whole = sample.encoding().hasBands();
    DoubleStream quantiles =
        IntStream.range(0, THRESHOLDS)
            .mapToDouble(k -> (k + 0.5) / THRESHOLDS)
            .flatMap(rank -> DoubleStream.of(rank, own + CLOSE * (rank - 0.5)))
            .filter(rank -> rank >= 0 && rank < 1)
            .map(rank -> scores[(int) (rank * scores.length)]);
    // Adding 0 turns −0 into 0.
    return DoubleStream.concat(quantiles, DoubleStream.of(0))
        .map(threshold -> (whole ? Math.floor(threshold) : threshold) + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }
}
