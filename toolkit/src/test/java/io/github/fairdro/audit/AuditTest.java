package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.testing.Samples;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Cases worked by hand, on one feature that is the score itself. */
class AuditTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  // (0,+): −1, 0.5   (0,−): −2, −0.25   (1,+): 1, 3   (1,−): −3, 2
  private static final FairData DATA =
      FairData.of(
          new double[][] {{-1}, {0.5}, {-2}, {-0.25}, {1}, {3}, {-3}, {2}},
          new int[] {0, 0, 0, 0, 1, 1, 1, 1},
          new int[] {1, 1, -1, -1, 1, 1, -1, -1});
  private static final Audit AUDIT = Audit.of(new double[] {1}, 0);

  @Test
  void aScoreOfZeroIsPositive() {
    // At ρ = 0.25 the negative at −0.25 reaches 0 and errs; at 0.5 the positive at 0.5 does not.
    RobustnessCurve curve = AUDIT.curve(DATA, 0.75, 0, 0.25, 0.5);
    assertThat(curve.radii()).containsExactly(0, 0.25, 0.5, 0.75);
    assertThat(curve.worstErrors()).containsExactly(2 / 8.0, 3 / 8.0, 3 / 8.0, 4 / 8.0);
    assertThat(curve.worstGaps()).containsExactly(0.5, 0.5, 0.5, 1);
  }

  @Test
  void aRowExactlyOnAThresholdFallsOnTheStatedSide() {
    RowLoss margin = new RowLoss.MarginLoss(0.25);
    assertThat(new RowLoss.ZeroOneLoss().high(-0.0)).isEqualTo(1);
    assertThat(new RowLoss.ZeroOneLoss().low(-0.0)).isZero();
    assertThat(new RowLoss.ZeroOneLoss().low(-Double.MIN_VALUE)).isEqualTo(1);
    assertThat(margin.high(-0.25)).isZero();
    assertThat(margin.high(Math.nextUp(-0.25))).isEqualTo(1);
    assertThat(margin.miss(0.25)).isZero();
    assertThat(margin.miss(Math.nextDown(0.25))).isEqualTo(1);
  }

  @Test
  void scoringManyRowsRoundsLikeScoringOne() {
    Rows rows = Samples.data(new Random(1), 23, 7, 2).rows();
    double[] w = new Random(2).doubles(7).toArray();
    assertThat(rows.scores(w, 0.1))
        .isEqualTo(IntStream.range(0, 23).mapToDouble(row -> rows.score(row, w, 0.1)).toArray());
  }

  @Test
  void theLargestRadiusIsWhereTheGapJumps() {
    assertThat(AUDIT.largestRadius(DATA, 0.5).orElseThrow()).isBetween(0.5 - 1e-12, 0.5);
    assertThat(AUDIT.largestRadius(DATA, 0.4)).isEmpty();
    assertThat(AUDIT.largestRadius(DATA, 1)).hasValue(NEVER);
  }

  @Test
  void anInfiniteCostIsNeverAffordable() {
    var set = AUDIT.flips(1, NEVER, NEVER).radius(Double.MAX_VALUE).on(DATA).ambiguity();
    assertThat(set.allowsFlips()).isFalse();
  }

  @Test
  void theRadiusActsThroughTheDualNorm() {
    FairData data =
        FairData.of(new double[][] {{1, 1}, {9, 9}}, new int[] {0, 1}, new int[] {1, 1});
    Audit audit = Audit.of(new double[] {3, 4}, 0);
    for (var expected : Map.of(Norm.LINF, 7 / 7.0, Norm.L2, 7 / 5.0, Norm.L1, 7 / 4.0).entrySet()) {
      assertThat(audit.norm(expected.getKey()).largestRadius(data, 0).orElseThrow())
          .isCloseTo(expected.getValue(), within(1e-11));
    }
    assertThat(audit.featureScales(new double[] {0, 0.5}).largestRadius(data, 0).orElseThrow())
        .isCloseTo(3.5, within(1e-11));
  }

  @Test
  void eachCriterionComparesItsOwnRows() {
    Audit audit = Audit.of(new double[] {1}, 1.5).radius(0);
    assertThat(audit.on(DATA).worstUnfairness()).isZero();
    Audit shifted = Audit.of(new double[] {1}, -0.75).radius(0);
    assertThat(gap(shifted, Criterion.EQUAL_OPPORTUNITY)).isEqualTo(1);
    assertThat(gap(shifted, Criterion.PREDICTIVE_EQUALITY)).isEqualTo(0.5);
    assertThat(gap(shifted, Criterion.EQUALIZED_ODDS)).isEqualTo(1);
    assertThat(gap(shifted, Criterion.DEMOGRAPHIC_PARITY)).isEqualTo(0.75);
  }

  private static double gap(Audit audit, Criterion criterion) {
    return audit.criterion(criterion).on(DATA).worstUnfairness();
  }

  @Test
  void flipsComeInPairsThatKeepTheCellShares() {
    // γ = ¼ is two rows: one right positive and one right negative trade labels.
    assertThat(AUDIT.radius(0.1).flips(0.25, NEVER, 0.05).on(DATA).worstError()).isEqualTo(0.5);
    assertThat(AUDIT.radius(0.1).flips(0.125, NEVER, 0.05).on(DATA).worstError()).isEqualTo(0.375);
    assertThat(AUDIT.radius(0.1).flips(0.25, NEVER, 0.06).on(DATA).worstError()).isEqualTo(0.25);
  }

  @Test
  void thePapersMeasures() {
    Measures measures = Measures.of(new double[] {1}, 0, DATA);
    assertThat(measures.error()).isEqualTo(2 / 8.0);
    assertThat(measures.epsError(0.6)).isEqualTo(4 / 8.0);
    assertThat(measures.hingeLoss()).isEqualTo((2 + 0.5 + 0.75 + 3) / 8);
    assertThat(measures.unfairness()).isEqualTo(0.5);
    assertThat(measures.hingeUnfairness()).isEqualTo((2 + 4) / 2.0 + (2 + 0.5) / 2 - 1);
    assertThat(Measures.of(new double[] {1}, -3.5, DATA).epsUnfairness(0.6)).isEqualTo(0.5);
  }

  @Test
  void intervalsAreClopperPearson() {
    // With no success the upper end is 1 − 0.025^(1/n); 5 of 10 is the textbook 0.1871 to 0.8129.
    GroupRate none = new GroupRate("a", Stratum.POSITIVES, 10, 10, 0);
    assertThat(none.lower()).isZero();
    assertThat(none.upper()).isCloseTo(1 - Math.pow(0.025, 0.1), within(1e-8));
    GroupRate half = new GroupRate("a", Stratum.POSITIVES, 10, 10, 0.5);
    assertThat(half.lower()).isCloseTo(0.187086, within(1e-6));
    assertThat(half.upper()).isCloseTo(0.812914, within(1e-6));
  }

  @Test
  void anEvaluationHasEachGroupsRatesAndWarnsOfSmallGroups() {
    Evaluation evaluation = AUDIT.evaluate(DATA);
    assertThat(evaluation.accuracy()).isEqualTo(0.75);
    assertThat(evaluation.rates()).extracting(GroupRate::rate).containsExactly(0.5, 1.0);
    assertThat(evaluation.rates(Stratum.ALL)).extracting(GroupRate::rate).containsExactly(.25, .75);
    assertThat(evaluation.toString())
        .contains("Accuracy 0.7500", "\"0\" (2) and \"1\" (2) have too few positive rows");
  }

  @Test
  void aGroupWithoutPositivesIsUndefinedNotZero() {
    FairData data = DATA.select(new int[] {0, 1, 2, 6, 7});
    assertThat(AUDIT.evaluate(data).unfairness()).isNaN();
    assertThat(AUDIT.evaluate(data).toString()).contains("undefined", "\"1\" has no positive rows");
    assertThat(AUDIT.flips(0.1, 0, 0).on(data).toString()).contains("undefined, as group \"1\"");
    assertThatIllegalArgumentException().isThrownBy(() -> AUDIT.worstCaseForGap(data));
  }

  @Test
  void aPrintedCertificateIsRoundedUp() {
    assertThat(AUDIT.radius(0).on(DATA.select(new int[] {0, 1, 4})).toString())
        .contains("error is at most 0.3334", "at most 0.5000");
  }

  @Test
  void badInputIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Audit.of(new double[] {1, 2}, 0).on(DATA))
        .withMessageContaining("2 weights, but the data has 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Audit.of(new double[] {Double.NaN}, 0))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AUDIT.radius(2, 1, 0.1).on(DATA))
        .withMessageContaining("group 2");
  }
}
