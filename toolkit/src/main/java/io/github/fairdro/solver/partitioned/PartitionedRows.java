package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.ScorecardScorer;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.blocks.BlockTable;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.blocks.Partitions.Step;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Hyperplane;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** All the rows of a table in blocks, under one encoding. Each method is one pass over them. */
public final class PartitionedRows {
  /**
   * A classifier's sums over all the rows.
   *
   * @param trained under the problem's own loss
   * @param certified under the 0-1 loss
   * @param unmoved under the 0-1 loss, with no row moved
   */
  public record FinalSums(CellSums trained, CellSums certified, CellSums unmoved, long fingerprint)
      implements Serializable {
    private FinalSums merge(FinalSums other) {
      return new FinalSums(
          trained.merge(other.trained),
          certified.merge(other.certified),
          unmoved.merge(other.unmoved),
          fingerprint + other.fingerprint);
    }
  }

  /** So many classifiers are audited in one pass. */
  private static final int BATCH = 4;

  final Problem problem;
  final BlockAudit audit;
  private final BlockTable table;

  public PartitionedRows(BlockTable table, Encoding encoding, Problem problem) {
    this.table = table;
    this.problem = problem;
    audit = new BlockAudit(table.layout(), encoding, problem.ambiguity());
  }

  /** Returns a classifier's scores on rows under its own encoding, which tells its kind. */
  public static Scored scored(FairData data, Hyperplane classifier) {
    return Scored.of(
        data,
        data.encoding().hasBands()
            ? new ScorecardScorer(classifier.weights(), classifier.intercept())
            : new LinearScorer(classifier.weights(), classifier.intercept()));
  }

  int size() {
    return table.size();
  }

  <R> R reduce(String phase, Step<FairData, R> step, Merge<R> merge) {
    BlockAudit own = audit;
    return table
        .partitions()
        .reduce(phase, block -> step.apply(own.encoded(block)), merge)
        .orElseThrow(BlockTable::changed);
  }

  /** Audits some classifiers. */
  List<Verdict> verdicts(List<Hyperplane> classifiers) {
    BlockAudit own = audit;
    RowLoss loss = RowLoss.of(problem);
    List<Hyperplane> copy = List.copyOf(classifiers);
    List<CellSums> sums =
        reduce(
            "Checking on all rows",
            data -> copy.stream().map(each -> own.sums(scored(data, each), loss)).toList(),
            Merge.each(CellSums::merge));
    return IntStream.range(0, sums.size())
        .mapToObj(k -> Verdict.of(problem, sums.get(k), copy.get(k).weights()))
        .toList();
  }

  /**
   * Audits classifiers a few at a time, until some meet the constraint, and returns the best of
   * those. The list starts with the most promising, and has a constant classifier.
   */
  public Hyperplane firstFeasible(List<Hyperplane> ranked) {
    for (int from = 0; from < ranked.size(); from += BATCH) {
      List<Hyperplane> batch = ranked.subList(from, Math.min(ranked.size(), from + BATCH));
      List<Verdict> verdicts = verdicts(batch);
      Optional<Integer> best =
          IntStream.range(0, batch.size())
              .boxed()
              .filter(k -> verdicts.get(k).meetsConstraint())
              .min(Comparator.comparingDouble(k -> verdicts.get(k).objective()));
      if (best.isPresent()) {
        return batch.get(best.get());
      }
    }
    throw new IllegalStateException(
        "A constant classifier broke the constraint. This is a fault in FairDRO.");
  }

  /**
   * Returns what a certificate is made of, or refuses rows other than those of the first passes.
   */
  public FinalSums finalSums(Hyperplane classifier) {
    BlockAudit own = audit;
    RowLoss loss = RowLoss.of(problem);
    FinalSums sums =
        table
            .partitions()
            .reduce(
                "Certifying on all rows",
                block -> finalSums(block, own, classifier, loss),
                FinalSums::merge)
            .orElseThrow(BlockTable::changed);
    if (sums.fingerprint != table.fingerprint()) {
      throw BlockTable.changed();
    }
    return sums;
  }

  private static FinalSums finalSums(
      ColumnBlock block, BlockAudit audit, Hyperplane classifier, RowLoss loss) {
    Scored scored = scored(audit.encoded(block), classifier);
    Rows rows = scored.data().rows();
    ScoreRange range = scored.range(audit.ambiguity());
    RowLoss zeroOne = new RowLoss.ZeroOneLoss();
    return new FinalSums(
        CellSums.of(rows, range, audit.ambiguity(), loss),
        CellSums.of(rows, range, audit.ambiguity(), zeroOne),
        CellSums.of(rows, range, Ambiguity.DEFAULT.withRadius(0), zeroOne),
        audit.layout.fingerprint(block));
  }
}
