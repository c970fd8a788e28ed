package io.github.fairdro;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.ScorecardScorer;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.encoding.Fingerprint;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An engine's answer with its figures recomputed. None of them is the engine's own word. */
record AuditedAnswer(
    Candidate candidate, Scored scored, Solution solution, Certificate certificate) {
  /** Fewer rows are audited in about the time that it takes to wake a thread. */
  static final int ROWS_WORTH_THREADS = 20_000;

  /** The duality gap at which a hinge model counts as solved. */
  private static final double HINGE_GAP = 1e-7;

  /** An ε-model's bound must equal its objective; this allows for rounding in weighted sums. */
  private static final double EPS_GAP = 1e-12;

  /** The audit, the warnings and the fingerprint take about this long for a row. */
  private static final long NANOS_PER_ROW = 45;

  private static final long NANOS_PER_STORED_VALUE = 3;
  private static final long NANOS_PER_HASHED_VALUE = 2;

  /** Returns the part of a time limit to keep for what follows the engine, which cannot be cut. */
  static Duration timeFor(FairData data) {
    int stored = CentredRows.atZero(data.rows()).entryCount();
    int hashed =
        Fingerprint.hashesZeros(data.rows(), data.encoding().codes())
            ? data.featureCount()
            : stored;
    return Duration.ofNanos(
        data.size()
            * (NANOS_PER_ROW + NANOS_PER_STORED_VALUE * stored + NANOS_PER_HASHED_VALUE * hashed));
  }

  /** Audits an answer, and refuses one that breaks the constraint or undercuts its own bound. */
  static AuditedAnswer of(Problem problem, FairData data, Candidate candidate, int threads) {
    Workers workers = workersFor(data, threads);
    double[] w = candidate.weights();
    double b = candidate.intercept();
    Scored scored =
        Scored.of(data, new LinearScorer(w, b), Slices.scores(data.rows(), w, b, workers));
    Verdict[] verdicts = new Verdict[1];
    Certificate[] certificates = new Certificate[1];
    workers.runBoth(
        () -> verdicts[0] = Verdict.of(problem, data.rows(), w, scored.scores()),
        () -> certificates[0] = scored.certificate(problem.ambiguity(), problem.criterion()));
    return checked(problem, candidate, scored, verdicts[0], certificates[0]);
  }

  private static Workers workersFor(FairData data, int threads) {
    return new Workers(data.size() < ROWS_WORTH_THREADS ? 1 : threads);
  }

  /** Audits a scorecard, for which no bound above 0 is claimed. */
  static AuditedAnswer ofScorecard(Problem problem, FairData data, Hyperplane card) {
    Scored scored = Scored.of(data, new ScorecardScorer(card.weights(), card.intercept()));
    return checked(
        problem,
        new Candidate(card.weights(), card.intercept(), 0, 0),
        scored,
        Verdict.of(problem, data.rows(), scored.range(problem.ambiguity())),
        scored.certificate(problem.ambiguity(), problem.criterion()));
  }

  /** Refuses an answer that breaks the constraint or undercuts its bound, and sets its status. */
  static AuditedAnswer checked(
      Problem problem,
      Candidate candidate,
      Scored scored,
      Verdict verdict,
      Certificate certificate) {
    double tolerance = problem.loss() instanceof Loss.Eps ? EPS_GAP : HINGE_GAP;
    double gap = verdict.objective() - candidate.bound();
    if (!verdict.meetsConstraint() || !(gap >= -tolerance)) {
      throw new IllegalStateException(
          "The audit rejected the engine's answer, so no classifier is returned: "
              + verdict
              + " against the bound "
              + candidate.bound()
              + " for "
              + problem
              + ". This is a fault in FairDRO.");
    }
    double bound = Math.max(0, Math.min(candidate.bound(), verdict.objective()));
    Status status = verdict.objective() - bound <= tolerance ? Status.OPTIMAL : Status.FEASIBLE;
    return new AuditedAnswer(
        candidate, scored, new Solution(status, verdict.objective(), bound), certificate);
  }

  /**
   * Returns the classifier.
   *
   * @param given the training data as the user gave it, before any new encoding
   * @param whyConstant the cause and the cure, asked for only if the fit is constant or nearly so
   * @param notes warnings about the settings
   */
  FairClassifier classifier(
      Settings settings,
      FairData given,
      @Nullable Guarantee guarantee,
      Supplier<String> whyConstant,
      List<String> notes) {
    TrainingProfile[] profile = new TrainingProfile[1];
    ModelWarnings[] warnings = new ModelWarnings[1];
    // The fingerprint is one long chain of steps, which the data then remembers.
    workersFor(given, settings.threads)
        .runBoth(
            given::fingerprint,
            () -> {
              profile[0] = TrainingProfile.of(scored, candidate.weights());
              warnings[0] =
                  ModelWarnings.of(scored.data(), scored, settings.criterion, whyConstant, notes);
            });
    Origin origin =
        Origin.of(
            settings.name(), settings.parameters(), settings.run(), given, scored, warnings[0]);
    return new FairClassifier(
        candidate.weights(),
        candidate.intercept(),
        scored.data().encoding(),
        solution,
        certificate,
        guarantee,
        origin,
        profile[0]);
  }
}
