package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A sum of conditional means whose worst case a program bounds: the objective, or the left side of
 * one fairness constraint.
 *
 * @param means the term of each cell's rows; the other cells count nothing
 */
record Expectation(String name, Map<Integer, TermMean> means) {
  /** A term's weighted sum divided by {@code total}, which is the rows' weight ÷ their cost. */
  record TermMean(Term term, double total) {}

  /** Returns the mean over all rows of the loss times its label's cost. */
  static Expectation ofLoss(Rows rows, ErrorCosts costs) {
    Map<Integer, TermMean> means = new HashMap<>();
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      means.put(
          cell, new TermMean(Term.LOSS, rows.totalWeight() / costs.weight(Rows.labelOfCell(cell))));
    }
    return new Expectation("loss", means);
  }

  /** Returns the same mean over one cell. */
  static Expectation ofLoss(Rows rows, ErrorCosts costs, int cell) {
    double total = rows.cellWeight(cell) / costs.weight(Rows.labelOfCell(cell));
    return new Expectation(ProgramNames.cell(cell), Map.of(cell, new TermMean(Term.LOSS, total)));
  }

  /** Returns mean UP over g plus mean DOWN over g′, for each stratum and ordered pair (g, g′). */
  static List<Expectation> ofGaps(Problem problem, Rows rows) {
    List<Expectation> gaps = new ArrayList<>();
    for (Stratum stratum : problem.criterion().strata()) {
      for (int up = 0; problem.constrained() && up < rows.groupCount(); up++) {
        for (int down = 0; down < rows.groupCount(); down++) {
          if (up != down) {
            Map<Integer, TermMean> means = new HashMap<>(mean(Term.UP, up, stratum, rows));
            means.putAll(mean(Term.DOWN, down, stratum, rows));
            gaps.add(new Expectation(rate(stratum) + "_g" + up + "_g" + down, means));
          }
        }
      }
    }
    return gaps;
  }

  private static Map<Integer, TermMean> mean(Term term, int group, Stratum stratum, Rows rows) {
    List<Integer> cells =
        Stream.of(-1, 1).filter(stratum::includes).map(label -> Rows.cellOf(group, label)).toList();
    TermMean termMean = new TermMean(term, cells.stream().mapToDouble(rows::cellWeight).sum());
    Map<Integer, TermMean> means = new HashMap<>();
    cells.forEach(cell -> means.put(cell, termMean));
    return means;
  }

  private static String rate(Stratum stratum) {
    return switch (stratum) {
      case POSITIVES -> "tpr";
      case NEGATIVES -> "fpr";
      case ALL -> "selection";
    };
  }
}
