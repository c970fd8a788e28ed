package io.github.fairdro;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.Adversary;
import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.Exclusions;
import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.Sampling;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.blocks.BlockTable;
import io.github.fairdro.data.internal.blocks.RowDraw;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.roles.SensitiveFeatures;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.convex.ConvexEngine;
import io.github.fairdro.solver.guarantee.GuaranteeEngine;
import io.github.fairdro.solver.guarantee.HoldOut;
import io.github.fairdro.solver.guarantee.Promise;
import io.github.fairdro.solver.partitioned.HingeRounds;
import io.github.fairdro.solver.partitioned.PartitionedRows;
import io.github.fairdro.solver.partitioned.PartitionedRows.FinalSums;
import io.github.fairdro.solver.partitioned.ThresholdRounds;
import io.github.fairdro.solver.search.SearchEngine;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.ModelFamily;
import io.github.fairdro.solver.smooth.ScorecardEngine;
import io.github.fairdro.solver.smooth.ScorecardFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fit on a table that is held elsewhere. The engines work on a sample, or on condensed rows.
 * Passes over all the rows correct their answer, and give every figure that is reported.
 */
final class PartitionedFit {
  /** Below this, the passes that a smaller sample adds cost more than it saves. */
  private static final int LEAST_SAMPLE = 20_000;

  /** The search, and a scorecard's fit, use no more rows than this. */
  private static final int SEARCH_SAMPLE = 100_000;

  /** With two groups, this holds about as many rows as a guarantee fits and tests on. */
  private static final int GUARANTEE_SAMPLE = 500_000;

  /** A sample must have room for so many rows for each feature, and for each cell. */
  private static final int FEWEST_ROWS_EACH = 40;

  /** A row of fewer values counts as so many, since its key, lot and weight take room too. */
  private static final int FEWEST_VALUES = 12;

  private static final String UNPROVEN =
      "The optimum on all the rows was not proven. The certificate holds all the same. If there are"
          + " many features, let the driver hold more values.";

  private final Settings settings;
  private final BlockTable table;
  private final Controls controls;
  private final int mostValues;
  private final int mostRows;

  PartitionedFit(Settings settings, BlockTable table, int mostValues) {
    this.settings = settings;
    this.table = table;
    this.mostValues = mostValues;
    controls =
        Controls.start(settings.seed, settings.threads, null, settings.effort, progress -> {});
    int features = table.encoding().featureCount();
    int width = Math.max(FEWEST_VALUES, features);
    mostRows = mostValues / width;
    long needed = Math.min(table.size(), FEWEST_ROWS_EACH * (features + table.counts().length));
    if (mostRows / 2 < needed) {
      throw Words.refusal(
          "The driver may hold %,d values, but %,d features and %d groups need %,d. Allow more, or"
              + " merge rare categories.",
          mostValues, features, table.counts().length / 2, 2 * needed * width);
    }
  }

  FairClassifier fit() {
    Problem problem = settings.problemOn(table.outline());
    if (settings.confidence != null) {
      return guaranteed(settings.confidence);
    }
    if (settings.scorecard != null) {
      return scorecard(settings.scorecard);
    }
    return problem.loss() instanceof Loss.Eps ? eps(problem) : hinge(problem);
  }

  /** A sample's size is random, and it is held twice while it is encoded: it gets half the room. */
  private RowDraw draw(int wanted) {
    return RowDraw.of(table, Math.min(wanted, mostRows / 2), true, settings.seed);
  }

  /**
   * The number of features depends on the categories that held-out rows have, so it must not set
   * the size of a guarantee's sample. The columns do: with categories, a row is stored in fewer
   * than two values for each.
   */
  private RowDraw blindDraw() {
    Encoding encoding = table.encoding();
    int stored = encoding.columns().size() * (encoding.categoricalColumns().isEmpty() ? 1 : 2);
    int room = mostValues / Math.max(FEWEST_VALUES, stored);
    return RowDraw.of(
        table,
        Math.min(GUARANTEE_SAMPLE, room / 2),
        HoldOut.drawsByLabel(settings.criterion.strata()),
        settings.seed);
  }

  private FairClassifier hinge(Problem problem) {
    int wanted = HingeRounds.sampleSize(table.size(), table.encoding().featureCount());
    RowDraw draw = draw(Math.max(LEAST_SAMPLE, wanted));
    FairData sample = draw.weighted(draw.data());
    PartitionedRows all = new PartitionedRows(table, sample.encoding(), problem);
    Function<Rows, Candidate> engine = rows -> ConvexEngine.solve(problem, rows, controls);
    return diagnosed(
        all,
        problem,
        sample,
        draw.isWhole()
            ? engine.apply(sample.rows())
            : HingeRounds.solve(all, sample.rows(), mostRows, engine));
  }

  private FairClassifier eps(Problem problem) {
    RowDraw draw = draw(SEARCH_SAMPLE);
    FairData sample = draw.weighted(draw.data());
    PartitionedRows all = new PartitionedRows(table, sample.encoding(), problem);
    if (draw.isWhole()) {
      return diagnosed(all, problem, sample, SearchEngine.solve(problem, sample.rows(), controls));
    }
    Hyperplane found =
        ThresholdRounds.solve(
            all,
            sample,
            aimed -> {
              Candidate answer = SearchEngine.solve(aimed, sample.rows(), controls);
              return new Hyperplane(answer.weights(), answer.intercept());
            });
    return diagnosed(all, problem, sample, unproven(found));
  }

  private FairClassifier scorecard(ScorecardRules rules) {
    RowDraw draw = draw(SEARCH_SAMPLE);
    HoldOut part = HoldOut.none(draw.data().rows(), settings.seed).standingFor(draw.expansion());
    ScorecardFit kind = new ScorecardFit(settings, rules, controls);
    FairData encoded = kind.encoded(draw.data(), part);
    Problem problem = settings.problemOn(encoded);
    FittingRows fitting = part.fittingPart(encoded.rows());
    ScorecardFamily family = kind.family(problem, encoded, fitting);
    FairData sample = draw.weighted(encoded);
    PartitionedRows all = new PartitionedRows(table, sample.encoding(), problem);
    Function<Problem, Hyperplane> engine =
        aimed -> ScorecardEngine.solve(aimed, sample.rows(), fitting, family, controls);
    Hyperplane card =
        draw.isWhole() ? engine.apply(problem) : ThresholdRounds.solve(all, sample, engine);
    return diagnosed(all, problem, sample, unproven(card));
  }

  /**
   * The sample is drawn blindly and in random order (see {@link RowDraw}), so it is to {@link
   * HoldOut} what a table of independent rows is. The other rows only choose among the candidates
   * that have passed the test, which cannot harm the guarantee.
   */
  private FairClassifier guaranteed(double confidence) {
    RowDraw draw = blindDraw();
    FairData drawn = draw.data();
    HoldOut holdOut =
        new HoldOut(drawn.rows(), GuaranteedFit.promise(settings, confidence, drawn), settings.seed)
            .standingFor(draw.expansion());
    ModelKind kind = ModelKind.of(settings, controls);
    FairData encoded = kind.encoded(drawn, holdOut);
    Promise promise = GuaranteedFit.promise(scaledFor(encoded.encoding()), confidence, encoded);
    Problem problem = promise.problem();
    FittingRows fitting = holdOut.fittingPart(encoded.rows());
    ModelFamily family = kind.family(problem, encoded, fitting);
    List<Hyperplane> allowed =
        GuaranteeEngine.allowed(promise, encoded.rows(), holdOut, fitting, family, controls);

    FairData sample = draw.weighted(encoded);
    Function<Hyperplane, ScoreRange> ranges = family.rangesOn(sample.rows());
    double[] losses =
        allowed.stream()
            .mapToDouble(each -> Verdict.of(problem, sample.rows(), ranges.apply(each)).objective())
            .toArray();
    List<Hyperplane> ranked =
        IntStream.range(0, losses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> losses[k]))
            .map(allowed::get)
            .toList();
    PartitionedRows all = new PartitionedRows(table, sample.encoding(), problem);
    Sampling sampling =
        Sampling.of(
            table.rowsDropped(), table.size(), draw.copies(), draw.equalPairs(), encoded.rows());
    int passed = allowed.size() - GuaranteeEngine.CONSTANTS;
    Supplier<String> whyConstant = whyConstant(settings, passed, draw);
    return certified(
        all,
        problem,
        sample,
        unproven(all.firstFeasible(ranked)),
        GuaranteedFit.guarantee(promise, encoded, sampling),
        answer -> whyConstant);
  }

  /** Feature scales are given for the table's categories, of which a sample may lack some. */
  private Settings scaledFor(Encoding sampled) {
    double[] given = settings.ambiguity.featureScales().orElse(null);
    if (given == null) {
      return settings;
    }
    Encoding whole = table.encoding();
    double[] kept = new double[sampled.featureCount()];
    for (String column : sampled.columns()) {
      int[] features = whole.featuresOf(column);
      List<String> names = Arrays.stream(features).mapToObj(whole.featureNames()::get).toList();
      for (int j : sampled.featuresOf(column)) {
        kept[j] = given[features[names.indexOf(sampled.featureNames().get(j))]];
      }
    }
    return settings.with(copy -> copy.ambiguity = copy.ambiguity.withFeatureScales(kept));
  }

  private static Supplier<String> whyConstant(Settings settings, int passed, RowDraw draw) {
    if (draw.isWhole()) {
      return () ->
          GuaranteedFit.whyConstant(passed, GuaranteedFit.rowsNeeded(settings, draw.data()));
    }
    return () ->
        GuaranteedFit.whyConstant(passed)
            + "The same fit without confidence will say whether the cause is the radius or too little"
            + " signal. If it is neither, the smallest group has too few rows in the driver's sample.";
  }

  private static Candidate unproven(Hyperplane classifier) {
    return new Candidate(classifier.weights(), classifier.intercept(), 0, 0);
  }

  private FairClassifier diagnosed(
      PartitionedRows all, Problem problem, FairData sample, Candidate candidate) {
    return certified(
        all,
        problem,
        sample,
        candidate,
        null,
        answer -> Diagnosis.ofConstant(settings, answer.solution().status(), answer.scored()));
  }

  /**
   * Audits on all the rows. The sample gives only the calibration and the reference for reasons.
   */
  private FairClassifier certified(
      PartitionedRows all,
      Problem problem,
      FairData sample,
      Candidate candidate,
      @Nullable Guarantee guarantee,
      Function<AuditedAnswer, Supplier<String>> whyConstant) {
    double[] weights = candidate.weights();
    Hyperplane classifier = new Hyperplane(weights, candidate.intercept());
    FinalSums sums = all.finalSums(classifier);
    Scored scored = PartitionedRows.scored(sample, classifier);
    Certificate certificate = certificate(problem, sums.certified());
    AuditedAnswer answer =
        AuditedAnswer.checked(
            problem, candidate, scored, Verdict.of(problem, sums.trained(), weights), certificate);

    PredictionShares shares = PredictionShares.of(sums.unmoved());
    int constant = shares.predictedPositive() == 1 ? 1 : shares.predictedPositive() == 0 ? -1 : 0;
    Origin origin =
        new Origin(
            settings.name(),
            settings.parameters(),
            settings.run(),
            Origin.TOOLKIT_VERSION,
            table.size(),
            HexFormat.of().toHexDigits(table.fingerprint()),
            sample.groupNames(),
            constant != 0,
            ModelWarnings.of(
                shares,
                constant,
                sample.encoding(),
                whyConstant.apply(answer),
                warnings(sample, answer.solution())));
    return new FairClassifier(
        weights,
        candidate.intercept(),
        sample.encoding(),
        answer.solution(),
        certificate,
        guarantee,
        origin,
        TrainingProfile.of(scored, weights));
  }

  private Certificate certificate(Problem problem, CellSums sums) {
    Adversary adversary = Adversary.of(problem.ambiguity(), sums);
    Optional<String> undefined =
        Requirements.whyUndefined(problem.criterion(), table.outline(), List.of());
    return new Certificate(
        adversary.worstLoss(),
        undefined.isPresent()
            ? Double.NaN
            : adversary.worstUnfairness(problem.criterion(), sums.cellCount() / 2),
        problem.ambiguity(),
        problem.criterion(),
        undefined.orElse(""),
        Exclusions.of(false, table.encoding(), true));
  }

  private List<String> warnings(FairData sample, Solution solution) {
    List<String> warnings = new ArrayList<>();
    if (settings.loss instanceof Loss.Hinge && solution.status() != Status.OPTIMAL) {
      warnings.add(UNPROVEN);
    }
    warnings.addAll(
        Requirements.smallGroups(settings.criterion, sample.groupNames(), table.counts()));
    int[] groups = IntStream.range(0, sample.size()).map(sample::group).toArray();
    ColumnValues.Categories sensitive =
        new ColumnValues.Categories("", groups, sample.groupNames());
    List<String> aboutData = new ArrayList<>(table.warnings());
    sample
        .columns()
        .forEach(
            column -> SensitiveFeatures.ofStandIn(column, sensitive).ifPresent(aboutData::add));
    warnings.addAll(WarningOrder.of(aboutData).all());
    return warnings;
  }
}
