package io.github.fairdro.solver.guarantee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Comparison RISING = new Comparison(Stratum.POSITIVES, 0, 1);
  private static final Comparison FALLING = new Comparison(Stratum.POSITIVES, 1, 0);
  private static final List<Integer> CANDIDATES = List.of(0, 1, 2, 3, 4, 5, 6);

  @Test
  void aChainEndsAtItsFirstFailureThoughLaterCandidatesWouldPass() {
    Plan<Integer> chain = Plan.chain(CANDIDATES, List.of(RISING, FALLING), 0.05);
    assertThat(chain.survivors((sequence, candidate) -> candidate != 3)).containsExactly(0, 1, 2);
    assertThat(chain.survivors((sequence, candidate) -> candidate != 0)).isEmpty();
  }

  @Test
  void aLineKeepsOnlyWhatBothWalksReached() {
    assertThat(survivorsOfLine(Set.of(5), Set.of(1))).containsExactly(2, 3, 4);
    assertThat(survivorsOfLine(Set.of(2), Set.of(4))).isEmpty();
    assertThat(survivorsOfLine(Set.of(3), Set.of(2))).isEmpty();
    assertThat(survivorsOfLine(Set.of(), Set.of())).isEqualTo(CANDIDATES);
  }

  @Test
  void aLinesWalksShareTheLevelAndTestEveryComparison() {
    List<Comparison> all = Comparison.all(Criterion.EQUALIZED_ODDS, 3);
    Plan<Integer> line = Plan.line(CANDIDATES, all, 1, 0.05, 0.15);
    assertThat(line.sequences().stream().mapToDouble(Plan.Sequence::level).sum())
        .isCloseTo(0.05, within(1e-17));
    assertThat(line.sequences().stream().flatMap(sequence -> sequence.comparisons().stream()))
        .containsExactlyInAnyOrderElementsOf(all);
  }

  private static List<Integer> survivorsOfLine(Set<Integer> tooHigh, Set<Integer> tooLow) {
    return Plan.line(CANDIDATES, List.of(RISING, FALLING), 0, 0.05, 0.5)
        .survivors(
            (sequence, candidate) ->
                !(sequence.comparisons().contains(RISING) ? tooHigh : tooLow).contains(candidate));
  }
}
