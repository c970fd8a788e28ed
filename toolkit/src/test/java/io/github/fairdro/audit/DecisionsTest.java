package io.github.fairdro.audit;

import static io.github.fairdro.problem.Criterion.DEMOGRAPHIC_PARITY;
import static io.github.fairdro.problem.Criterion.EQUALIZED_ODDS;
import static io.github.fairdro.problem.Criterion.EQUAL_OPPORTUNITY;
import static io.github.fairdro.problem.Criterion.PREDICTIVE_EQUALITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.chart.Report;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.testing.RealData;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DecisionsTest {
  private static final Table LOANS = Generators.loans(600, 1);

  /** Takes lines such as "3 f yes good": how many rows, their group, decision and label. */
  private static Decisions decisions(String... lines) {
    Table table =
        Table.create(
            StringColumn.create("sex"), StringColumn.create("ok"), StringColumn.create("outcome"));
    for (String line : lines) {
      String[] cells = line.split(" ", -1);
      for (int copy = 0; copy < Integer.parseInt(cells[0]); copy++) {
        for (int j = 0; j < 3; j++) {
          table.stringColumn(j).append(cells[j + 1].equals("-") ? "" : cells[j + 1]);
        }
      }
    }
    return Decisions.of(table).decision("ok", "yes").sensitive("sex");
  }

  private final Decisions byHand =
      decisions(
          "30 f yes good",
          "30 f no good",
          "10 f yes bad",
          "30 f no bad",
          "40 m yes good",
          "10 m no good",
          "40 m yes bad",
          "10 m no bad");

  @Test
  void givesTheFiguresWorkedByHand() {
    DecisionEvaluation audit = byHand.label("outcome", "good").evaluate();
    assertThat(audit.impactRatio()).isEqualTo(0.5);
    assertThat(audit.unfairness(DEMOGRAPHIC_PARITY)).isEqualTo(0.4);
    assertThat(audit.unfairness(EQUAL_OPPORTUNITY)).isEqualTo(0.3);
    assertThat(audit.unfairness(PREDICTIVE_EQUALITY)).isEqualTo(0.55);
    assertThat(audit.unfairness(EQUALIZED_ODDS)).isEqualTo(0.55);
    assertThat(audit.accuracy()).isEqualTo(0.55);
    assertThat(audit.majorityAccuracy()).isEqualTo(0.55);
    assertThat(audit.warnings()).isEmpty();
    for (Row row : audit.gaps()) {
      assertThat(row.getDouble("value"))
          .isStrictlyBetween(row.getDouble("lower"), row.getDouble("upper"));
    }
    assertThat(audit.toString())
        .contains("shows that it is below four fifths", "a higher rate for \"m\" than for \"f\"");
  }

  @Test
  void theSameRatesOnFewRowsShowNothing() {
    DecisionEvaluation few = decisions("2 f yes -", "3 f no -", "4 m yes -", "1 m no -").evaluate();
    assertThat(few.impactRatio()).isEqualTo(0.5);
    assertThat(few.findings().get(0)).contains("cannot tell");
    assertThat(few.findings().get(1)).contains("does not show that the groups differ");
    assertThat(few.warnings()).singleElement().asString().contains("\"f\" (5) and \"m\" (5)");
    assertThat(decisions("500 f yes -", "500 f no -", "500 m yes -", "500 m no -").evaluate())
        .asString()
        .contains("at least four fifths");
  }

  @Test
  void theWidestPairIsNamedApartFromThePairThatTheSampleShows() {
    DecisionEvaluation audit =
        decisions("2 x yes -", "600 m yes -", "400 m no -", "400 f yes -", "600 f no -").evaluate();
    assertThat(audit.findings().get(1))
        .contains("from \"f\" up to \"x\", is 0.6000", "a higher rate for \"m\" than for \"f\"");
    assertThat(Report.html(audit)).contains(">" + audit.impactRatioInterval() + "</td>");
  }

  @Test
  void withoutLabelsOnlySelectionRatesAreCompared() {
    DecisionEvaluation audit = byHand.evaluate();
    assertThat(audit.criteria()).containsExactly(DEMOGRAPHIC_PARITY);
    assertThat(audit.rates()).extracting(GroupRate::rate).containsExactly(0.4, 0.8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> audit.unfairness(EQUAL_OPPORTUNITY))
        .withMessageContaining("label(column, value)");
    assertThatIllegalArgumentException().isThrownBy(audit::accuracy);
    assertThatIllegalArgumentException().isThrownBy(() -> audit.rates(Stratum.NEGATIVES));
    assertThatIllegalArgumentException()
        .isThrownBy(audit::thresholds)
        .withMessageContaining("score(column, threshold)");
  }

  @Test
  void missingValuesAreCountedAndARowWithoutALabelStillHasItsDecision() {
    DecisionEvaluation audit =
        decisions(
                "40 f yes good",
                "40 f no -",
                "40 m yes bad",
                "40 m yes good",
                "3 f - good",
                "2 - yes bad")
            .label("outcome", "good")
            .evaluate();
    assertThat(audit.size()).isEqualTo(160);
    assertThat(audit.impactRatio()).isEqualTo(0.5);
    assertThat(audit.unfairness(PREDICTIVE_EQUALITY)).isNaN();
    assertThat(String.join("\n", audit.warnings()))
        .containsSubsequence(
            "false-positive rate is undefined: among the rows with a label, group \"f\" has no neg",
            "2 rows without a group in \"sex\".",
            "3 rows without a decision in \"ok\", from \"f\" (3 rows)",
            "all but the selection rates: 40 rows without a label",
            "Only rows with one of the two decisions have a label");
  }

  @Test
  void anAbsentGroupLeavesEveryGapUndefined() {
    for (Decisions lacking :
        List.of(
            decisions("40 f yes -", "40 m no -", "5 x - -"),
            decisions("40 f yes -", "40 f no -"))) {
      DecisionEvaluation audit = lacking.evaluate();
      assertThat(audit.impactRatio()).isNaN();
      assertThat(audit.unfairness(DEMOGRAPHIC_PARITY)).isNaN();
      assertThat(audit.impactRatioInterval()).hasToString("undefined");
      assertThat(audit.findings()).isEmpty();
      assertThat(Report.html(audit)).containsPattern("undefined: .*(has no rows|only one group)");
    }
  }

  @Test
  void aZeroRateGivesARatioOfZeroAndTwoGiveNone() {
    DecisionEvaluation one = decisions("40 f no -", "20 m no -", "20 m yes -").evaluate();
    assertThat(one.impactRatio()).isZero();
    assertThat(one.impactRatioInterval().lower()).isZero();
    assertThat(one.impactRatioInterval().upper()).isBetween(0.1, 0.3);
    assertThat(one.warnings().get(0)).contains("Nobody in \"f\" is accepted");
    DecisionEvaluation both = decisions("40 f no -", "40 m no -").evaluate();
    assertThat(both.impactRatio()).isNaN();
    assertThat(both.unfairness(DEMOGRAPHIC_PARITY)).isZero();
    assertThat(both.warnings().get(0)).contains("Nobody is accepted", "undefined");
  }

  @Test
  void refusingAlmostEveryoneAndAThirdDecisionAreMentioned() {
    assertThat(
            decisions(
                    "1 f yes good",
                    "1 m yes good",
                    "50 f no good",
                    "50 m no bad",
                    "1 m withdrawn bad")
                .label("outcome", "good")
                .evaluate()
                .toString())
        .contains("1.9% of the rows are accepted", "\"withdrawn\" (1 row)", "count as refused");
  }

  @Test
  void aScoreExactlyOnTheThresholdIsAccepted() {
    StringColumn groups = StringColumn.create("g", "a", "a", "b", "b");
    for (Table table :
        List.of(
            Table.create(groups, DoubleColumn.create("p", 0.7, Math.nextDown(0.7), 0.7, 0.9)),
            Table.create(groups, FloatColumn.create("p", 0.7f, 0.69f, 0.7f, 0.9f)),
            Table.create(groups, StringColumn.create("p", "0.70", "0.69", "0.7", "0.9")))) {
      assertThat(Decisions.of(table).score("p", 0.7).sensitive("g").evaluate().rates())
          .extracting(GroupRate::rate)
          .containsExactly(0.5, 1.0);
    }
  }

  @Test
  void ourOwnModelsDecisionsGiveItsEvaluationOnCrossedBands() {
    FairData data =
        FairData.from(LOANS)
            .label("repaid", "yes")
            .sensitive("sex")
            .sensitiveBands("age", 35, 50)
            .drop("id")
            .load();
    FairClassifier model = FairDRO.hinge().radius(0).unconstrained().fit(data);
    DecisionEvaluation audit =
        Decisions.of(LOANS.copy().addColumns(model.predict(LOANS)))
            .decision("prediction", "yes")
            .sensitive("sex")
            .sensitiveBands("age", 35, 50)
            .label("repaid", "yes")
            .evaluate();
    for (Criterion criterion : Criterion.values()) {
      Evaluation own = model.audit().criterion(criterion).evaluate(data);
      assertThat(audit.unfairness(criterion)).isEqualTo(own.unfairness());
      assertThat(audit.rates()).hasSize(18).containsAll(own.rates());
    }
  }

  @Test
  void eachRowOfTheThresholdTableIsAnAuditAtThatThreshold() {
    Decisions loans = Decisions.of(LOANS).sensitive("sex").label("repaid", "yes");
    Table curve = loans.score("credit_score", 650.5).evaluate().thresholds();
    assertThat(curve.rowCount()).isBetween(50, 102);
    assertThat(curve.doubleColumn("threshold").asDoubleArray()).isSorted().contains(650.5);
    for (Row row : curve) {
      DecisionEvaluation at = loans.score("credit_score", row.getDouble("threshold")).evaluate();
      assertThat(row.getDouble("accuracy")).isEqualTo(at.accuracy());
      assertThat(row.getDouble("gap in selection rate"))
          .isEqualTo(at.unfairness(DEMOGRAPHIC_PARITY));
      assertThat(row.getDouble("gap in true-positive rate"))
          .isEqualTo(at.unfairness(EQUAL_OPPORTUNITY));
      assertThat(row.getDouble("gap in false-positive rate"))
          .isEqualTo(at.unfairness(PREDICTIVE_EQUALITY));
    }
  }

  @Test
  void theReportKeepsUsersTextAsTextAndDrawsTheThresholds() {
    Table table =
        Table.create(
            StringColumn.create("<u>g", "<u>a", "<u>a", "b", "b"),
            DoubleColumn.create("<u>p", 1, 2, 2, 3),
            StringColumn.create("<u>y", "n", "<u>y", "n", "<u>y"));
    DecisionEvaluation audit =
        Decisions.of(table).score("<u>p", 2).sensitive("<u>g").label("<u>y", "<u>y").evaluate();
    assertThat(Report.html(audit))
        .containsSubsequence("impact ratio", "<h2>Warnings", "<h2>Other thresholds", "no legal")
        .contains("&lt;u&gt;a")
        .doesNotContain("<u>", "<script", "href=");
    assertThat(Charts.thresholds(audit).svg()).contains(">accuracy<", ">gap in selection rate<");
    assertThat(Report.html(byHand.evaluate())).doesNotContain("Other thresholds", "accuracy");
  }

  @Test
  void refusalsNameTheCallThatSettlesThem() {
    Decisions loans = Decisions.of(LOANS);
    assertThatIllegalArgumentException()
        .isThrownBy(loans.sensitive("sex")::evaluate)
        .withMessageContaining("decision(column, value) or score(column, threshold)");
    assertThatIllegalArgumentException()
        .isThrownBy(loans.decision("repaid", "yes")::evaluate)
        .withMessageContaining("sensitive(column)");
    assertThatIllegalArgumentException()
        .isThrownBy(loans.decision("repaid", "ja").sensitive("sex")::evaluate)
        .withMessageContaining("Its values are \"no\"");
    assertThatIllegalArgumentException()
        .isThrownBy(loans.score("region", 1).sensitive("sex")::evaluate)
        .withMessageContaining("\"region\"");
    assertThatIllegalArgumentException().isThrownBy(() -> loans.score("age", Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(decisions("3 f - -", "3 m - -")::evaluate)
        .withMessageContaining("\"ok\"");
    assertThatIllegalArgumentException()
        .isThrownBy(decisions()::evaluate)
        .withMessageContaining("no rows");
  }

  /**
   * Larson, Mattu, Kirchner and Angwin (2016), "How We Analyzed the COMPAS Recidivism Algorithm".
   */
  @Test
  void reproducesProPublicasFalsePositiveRates() {
    RealData.require("compas-scores-two-years.csv");
    List<GroupRate> rates =
        Decisions.of(Dataset.COMPAS.table())
            .score("decile_score", 5)
            .sensitive("race")
            .label("two_year_recid", 1)
            .evaluate()
            .rates(Stratum.NEGATIVES);
    assertThat(rates.get(0).group()).isEqualTo("African-American");
    assertThat(rates.get(0).rate()).isCloseTo(0.4485, within(5e-5));
    assertThat(rates.get(2).group()).isEqualTo("Caucasian");
    assertThat(rates.get(2).rate()).isCloseTo(0.2345, within(5e-5));
  }
}
