package io.github.fairdro.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ReportTest {
  /** The first four rows train: pay has the mean 200 and the deviation 100. */
  private final FairData.Split split =
      FairData.from(
              Table.create(
                  DoubleColumn.create("<u>pay", 100, 300, 100, 300, 300, 150, 250, 100),
                  StringColumn.create("<u>sex", "<u>f", "<u>f", "m", "m", "<u>f", "<u>f", "m", "m"),
                  StringColumn.create(
                      "<u>ok", "n", "<u>y", "n", "<u>y", "<u>y", "<u>y", "<u>y", "n")))
          .label("<u>ok", "<u>y")
          .sensitive("<u>sex")
          .load()
          .splitAt(4);

  private final FairClassifier model =
      FairClassifier.certified(
          "by hand",
          Map.of(),
          Ambiguity.DEFAULT,
          Criterion.EQUAL_OPPORTUNITY,
          new double[] {2},
          0,
          new Solution(Status.FEASIBLE, 0.5, 0.25),
          split.train());

  @Test
  void givesTheFiguresWorkedByHand(@TempDir Path folder) throws Exception {
    Report.write(model, split, folder.resolve("report.html"));
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence(
            "No guarantee.</b> Sampling error is not covered",
            "FairDRO.eps().confidence(0.95)",
            "On 4 test rows it is right for 75.0%, against 75.0% for the majority class",
            "is 50.0 percentage points",
            "Not proven optimal",
            "<h2>Warnings",
            "The gap on the test rows, 0.5, is above the certified 0.",
            "The error on the test rows, 0.25, is above the certified 0.",
            "Test rows: Groups",
            "<h2>Data",
            "<h2>Rates by group",
            "error is at most 0.0000",
            "when the training rows may move",
            "starts at −4 points",
            "<td>0.02</td><td>2</td>");
  }

  @Test
  void aScorecardIsShownByItsBandsAndItsTrainingRowsAreKnown() {
    Table loans = Generators.loans(600, 1);
    loans.column("credit_score").setName("<u>score");
    loans.stringColumn("housing").set(loans.stringColumn("housing").isEqualTo("rent"), "<u>rent");
    FairData data = Samples.loans(loans);
    FairClassifier card = FairDRO.scorecard().radius(0.01).featureScale("age", 2).fit(data);
    String firstBand =
        card.points()
            .where(card.points().stringColumn("column").isEqualTo("<u>score"))
            .getString(0, "band");

    assertThat(Report.html(card, data))
        .containsSubsequence(
            "On 600 training rows",
            "categories and missing values stay",
            "With the scale 2: age.",
            "<h2>Scorecard",
            "&lt;u&gt;score",
            firstBand,
            "<img")
        .contains("&lt;u&gt;rent")
        .doesNotContain("<u>", "<h2>Weights");
  }

  @Test
  void isSelfContainedAndKeepsUsersTextAsText() {
    assertThat(Report.html(model, split))
        .contains("&lt;u&gt;pay")
        .doesNotContain("<u>", "<script", "<link", "href=")
        .doesNotContainPattern("src=\"(?!data:)");
  }

  @Test
  void warnsWhenTheRatesAreOnTheTrainingRows() {
    assertThat(Report.html(model, split.train())).contains("flatter");
    assertThat(Report.html(model, split.test()))
        .doesNotContain("flatter")
        .contains("when the test rows may");
  }

  @Test
  void namesTheFeaturesThatTheCertificateTrusts() {
    FairClassifier trusting = FairDRO.hinge().featureScales(new double[] {0}).fit(split.train());
    assertThat(Report.html(trusting, split)).contains("never moved: &lt;u&gt;pay.");
  }

  @Test
  void saysWhenTheRowsAreWeighted() {
    FairData weighted = split.train().withWeights(new double[] {1, 24, 1, 24});
    assertThat(Report.html(FairDRO.hinge().fit(weighted), weighted))
        .contains("On 4 weighted training rows", "These figures are for the weighted rows");
    assertThat(Report.html(FairDRO.hinge().fit(weighted), split.test()))
        .contains("on 4 weighted rows", "On 4 test rows");
    assertThat(Report.html(model, split)).doesNotContain("weighted");
  }

  @Test
  void doesNotClaimToCoverWrongCategories() {
    FairData loans =
        FairData.from(Generators.loans(200, 1))
            .label("repaid", "yes")
            .sensitive("sex")
            .features("income", "housing")
            .load();
    assertThat(Report.html(FairDRO.hinge().radius(0.01).zeta(2).fit(loans), loans))
        .contains("Wrong categories are not covered", "every number in every training row")
        .doesNotContain("every feature");
    assertThat(Report.html(model, split)).doesNotContain("rong categor");
  }

  @Test
  void showsEachRateBesideAnUnconstrainedModels() {
    FairClassifier plain = FairDRO.hinge().radius(0).unconstrained().fit(split.train());
    assertThat(Report.html(model, plain, split))
        .contains("<th>unconstrained</th>", "The unconstrained model has the accuracy 0.7500");
  }

  @Test
  void aMissingGroupIsUndefined() {
    assertThat(Report.html(model, split.test().head(2)))
        .contains("between two groups is undefined");
  }
}
