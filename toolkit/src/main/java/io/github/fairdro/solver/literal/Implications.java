package io.github.fairdro.solver.literal;

import io.github.fairdro.solver.literal.ConicProgram.Event;
import io.github.fairdro.solver.literal.ConicProgram.Indicator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the indicators of one data row imply about each other. These rows change no optimum. Strong
 * solvers find them by probing; ojAlgo must be told, or it cannot solve the program with flips.
 */
final class Implications {
  private Implications() {}

  /** Returns the implications as rows body ≤ 0. */
  static List<Affine> among(List<Indicator> indicators) {
    List<Affine> bodies = new ArrayList<>();
    Map<Integer, Map<Event, Affine>> byRow = new LinkedHashMap<>();
    for (Indicator indicator : indicators) {
      Affine binary = Affine.of(indicator.binary());
      Affine twin =
          byRow
              .computeIfAbsent(indicator.event().row(), row -> new LinkedHashMap<>())
              .putIfAbsent(indicator.event(), binary);
      if (twin != null) {
        bodies.add(binary.minus(twin));
        bodies.add(twin.minus(binary));
      }
    }
    for (Map<Event, Affine> binaries : byRow.values()) {
      List<Event> events = List.copyOf(binaries.keySet());
      binaries.forEach(
          (one, first) ->
              binaries.forEach(
                  (other, second) -> {
                    if (directlyImplies(one, other, events)) {
                      bodies.add(first.minus(second));
                    } else if (oneMustHold(one, other, events)) {
                      bodies.add(first.plus(second).times(-1).plus(1));
                    }
                  }));
    }
    return bodies;
  }

  private static boolean implies(Event one, Event other) {
    return !one.equals(other)
        && one.sign() == other.sign()
        && one.radius() <= other.radius()
        && one.offset() <= other.offset();
  }

  private static boolean directlyImplies(Event one, Event other, List<Event> events) {
    return implies(one, other)
        && events.stream().noneMatch(between -> implies(one, between) && implies(between, other));
  }

  /** A score is above −ε or below 0. It is enough to say so of the hardest events of each sign. */
  private static boolean oneMustHold(Event above, Event below, List<Event> events) {
    return above.sign() > below.sign()
        && above.offset() + below.offset() > 0
        && events.stream().noneMatch(event -> implies(event, above) || implies(event, below));
  }
}
