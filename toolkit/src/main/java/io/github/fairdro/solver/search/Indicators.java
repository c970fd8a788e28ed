package io.github.fairdro.solver.search;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The 0-1 indicators of Lemma 3.6, numbered: over a ball of radius ρ around x, the largest value of
 * 1[w·x + b > −ε] is 1[w·x + b + ρ‖w‖* > −ε].
 *
 * <p>Indicator k belongs to one cell, and is on for a row with score t when sign · (t − θ) + offset
 * > 0. Its <i>rate</i> is the share of the cell for which it is on. The objective and every
 * constraint are increasing functions of these rates.
 */
final class Indicators {
  /** What an indicator asks of the score s of a row that may move by ρ. */
  enum ScoreEvent {
    /** s + ρr > −ε: it may be selected. For a negative row this is also the ε-error. */
    HIGH,
    /** s − ρr < 0: it may be rejected. */
    LOW,
    /** s − ρr < ε: the ε-error of a positive row. */
    MISS;

    static ScoreEvent errorOf(int label) {
      return label > 0 ? MISS : HIGH;
    }
  }

  /** What a row changes before its features move. */
  enum CellChange {
    STAY(0, 1),
    GROUP(1, 1),
    LABEL(0, -1),
    BOTH(1, -1);

    final int groupStep;
    final int labelFactor;

    CellChange(int groupStep, int labelFactor) {
      this.groupStep = groupStep;
      this.labelFactor = labelFactor;
    }
  }

  private record IndicatorKey(int cell, ScoreEvent event, double radius) {}

  private static final int EVENTS = ScoreEvent.values().length;
  private static final int CHANGES = CellChange.values().length;

  final int count;
  final int[] cell;

  /** +1 if the indicator is on for high scores, −1 if for low ones. */
  final int[] sign;

  private final double[] radius;
  private final double[] margin;
  private final int[] numbers;

  Indicators(Problem problem, double epsilon, int cellCount) {
    numbers = new int[cellCount * CHANGES * EVENTS];
    Arrays.fill(numbers, -1);
    List<IndicatorKey> all = new ArrayList<>();
    for (int c = 0; c < cellCount; c++) {
      int group = Rows.groupOfCell(c);
      int label = Rows.labelOfCell(c);
      for (CellChange change : CellChange.values()) {
        int toLabel = label * change.labelFactor;
        double left =
            CellRadii.left(problem.ambiguity(), c, Rows.cellOf(group + change.groupStep, toLabel));
        for (ScoreEvent event : ScoreEvent.values()) {
          if (left >= 0 && matters(problem, event, toLabel)) {
            IndicatorKey indicator = new IndicatorKey(c, event, left);
            if (!all.contains(indicator)) {
              all.add(indicator);
            }
            numbers[slot(c, change, event)] = all.indexOf(indicator);
          }
        }
      }
    }
    count = all.size();
    cell = all.stream().mapToInt(IndicatorKey::cell).toArray();
    sign = all.stream().mapToInt(each -> each.event() == ScoreEvent.HIGH ? 1 : -1).toArray();
    radius = all.stream().mapToDouble(IndicatorKey::radius).toArray();
    margin =
        all.stream().mapToDouble(each -> each.event() == ScoreEvent.LOW ? 0 : epsilon).toArray();
  }

  private static boolean matters(Problem problem, ScoreEvent event, int label) {
    boolean compared = false;
    for (Stratum stratum : problem.criterion().strata()) {
      compared |= problem.constrained() && stratum.includes(label);
    }
    return event == ScoreEvent.errorOf(label) || (compared && event != ScoreEvent.MISS);
  }

  @SuppressWarnings("EnumOrdinal") // A private table, filled by the same formula.
  private static int slot(int cell, CellChange change, ScoreEvent event) {
    return (cell * CHANGES + change.ordinal()) * EVENTS + event.ordinal();
  }

  /**
   * Returns an indicator's number, or −1 if the change costs more than ρ or the event plays no
   * part.
   */
  int number(int cell, CellChange change, ScoreEvent event) {
    return numbers[slot(cell, change, event)];
  }

  /** Returns the number of the ε-error of a cell's rows when they stay in it. */
  int errorOf(int cell) {
    return number(cell, CellChange.STAY, ScoreEvent.errorOf(Rows.labelOfCell(cell)));
  }

  /** Returns ρ · r + ε · ‖w‖* for indicator k, with its own ρ and ε. */
  double offset(int k, double sensitivity, double length) {
    return radius[k] * sensitivity + margin[k] * length;
  }

  double largestOffset(double sensitivity, double length) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, offset(k, sensitivity, length));
    }
    return largest;
  }
}
