package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The 0-1 indicators of the ε-model, numbered. Indicator k belongs to one cell, and is on for a row
 * with score t when sign · (t − θ) + offset > 0. Its <i>rate</i> is the share of the cell for which
 * it is on. The objective and every constraint are increasing functions of these rates.
 */
final class Indicators {
  /** What an indicator asks of the score s of a row that may move by ρ. */
  enum Event {
    /** s + ρr > −ε: it may be selected. For a negative row this is also the ε-error. */
    HIGH,
    /** s − ρr < 0: it may be rejected. */
    LOW,
    /** s − ρr < ε: the ε-error of a positive row. */
    SHORT;

    static Event errorOf(int label) {
      return label > 0 ? SHORT : HIGH;
    }
  }

  /** What a row changes before its features move. */
  enum Move {
    STAY(0, 1),
    GROUP(1, 1),
    LABEL(0, -1),
    BOTH(1, -1);

    final int groupStep;
    final int labelFactor;

    Move(int groupStep, int labelFactor) {
      this.groupStep = groupStep;
      this.labelFactor = labelFactor;
    }
  }

  private record Indicator(int cell, Event event, double radius) {}

  private static final int EVENTS = Event.values().length;
  private static final int MOVES = Move.values().length;

  final int count;
  final int[] cell;

  /** +1 if the indicator is on for high scores, −1 if for low ones. */
  final int[] sign;

  private final double[] radius;
  private final double[] margin;
  private final int[] numbers;

  Indicators(Problem problem, double epsilon, int cellCount) {
    numbers = new int[cellCount * MOVES * EVENTS];
    Arrays.fill(numbers, -1);
    List<Indicator> all = new ArrayList<>();
    for (int c = 0; c < cellCount; c++) {
      int group = Rows.groupOfCell(c);
      int label = Rows.labelOfCell(c);
      for (Move move : Move.values()) {
        int toLabel = label * move.labelFactor;
        double left = problem.ambiguity().radiusLeft(group, label, group + move.groupStep, toLabel);
        for (Event event : Event.values()) {
          if (left >= 0 && matters(problem, event, toLabel)) {
            Indicator indicator = new Indicator(c, event, left);
            if (!all.contains(indicator)) {
              all.add(indicator);
            }
            numbers[slot(c, move, event)] = all.indexOf(indicator);
          }
        }
      }
    }
    count = all.size();
    cell = all.stream().mapToInt(Indicator::cell).toArray();
    sign = all.stream().mapToInt(each -> each.event() == Event.HIGH ? 1 : -1).toArray();
    radius = all.stream().mapToDouble(Indicator::radius).toArray();
    margin = all.stream().mapToDouble(each -> each.event() == Event.LOW ? 0 : epsilon).toArray();
  }

  private static boolean matters(Problem problem, Event event, int label) {
    boolean compared = false;
    for (Stratum stratum : problem.criterion().strata()) {
      compared |= problem.constrained() && stratum.includes(label);
    }
    return event == Event.errorOf(label) || (compared && event != Event.SHORT);
  }

  @SuppressWarnings("EnumOrdinal") // A private table, filled by the same formula.
  private static int slot(int cell, Move move, Event event) {
    return (cell * MOVES + move.ordinal()) * EVENTS + event.ordinal();
  }

  /** Returns an indicator's number, or −1 if the move is too dear or the event plays no part. */
  int number(int cell, Move move, Event event) {
    return numbers[slot(cell, move, event)];
  }

  /** Returns the number of the ε-error of a cell's rows when they stay in it. */
  int errorOf(int cell) {
    return number(cell, Move.STAY, Event.errorOf(Rows.labelOfCell(cell)));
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
