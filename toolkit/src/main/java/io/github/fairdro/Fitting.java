package io.github.fairdro;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.convex.ConvexEngine;
import io.github.fairdro.solver.literal.LiteralEngine;
import io.github.fairdro.solver.search.SearchEngine;
import java.util.List;

/** Runs an engine and audits its answer. No figure of a classifier is the engine's own word. */
final class Fitting {
  /** The duality gap at which a hinge model counts as solved. */
  private static final double HINGE_GAP = 1e-7;

  /** An ε-model's bound must equal its objective; this allows for rounding in weighted sums. */
  private static final double EPS_GAP = 1e-12;

  /** Fewer rows are audited in about the time that it takes to wake a thread. */
  private static final int ROWS_WORTH_THREADS = 20_000;

  private Fitting() {}

  static FairClassifier fit(Settings settings, FairData data) {
    Controls controls = settings.startClock();
    Problem problem = settings.problemOn(data);
    Candidate candidate =
        switch (settings.engine) {
          case FAST -> fast(problem, data.rows(), controls);
          case LITERAL -> literal(problem, data.rows(), controls);
        };
    return audited(settings, problem, data, candidate);
  }

  /** Fits settings that differ only in their radius. */
  static List<FairClassifier> path(List<Settings> steps, FairData data) {
    if (steps.isEmpty()
        || steps.get(0).engine != Engine.FAST
        || steps.get(0).loss instanceof Loss.Eps) {
      return steps.stream().map(step -> fit(step, data)).toList();
    }
    List<Problem> problems = steps.stream().map(step -> step.problemOn(data)).toList();
    problems.forEach(Fitting::refuseCosts);
    List<Candidate> found = ConvexEngine.path(problems, data.rows(), steps.get(0).startClock());
    // Large data is audited on all threads anyway, and each audit at once would need its own
    // scores.
    Workers workers = new Workers(data.size() < ROWS_WORTH_THREADS ? steps.get(0).threads : 1);
    FairClassifier[] models = new FairClassifier[steps.size()];
    workers.run(
        models.length, k -> models[k] = audited(steps.get(k), problems.get(k), data, found.get(k)));
    return List.of(models);
  }

  private static Candidate fast(Problem problem, Rows rows, Controls controls) {
    if (problem.loss() instanceof Loss.Eps) {
      return SearchEngine.solve(problem, rows, controls);
    }
    refuseCosts(problem);
    return ConvexEngine.solve(problem, rows, controls);
  }

  private static void refuseCosts(Problem problem) {
    if (problem.costs().differ()) {
      throw new IllegalArgumentException(
          "The hinge model cannot be fitted with costs. Use FairDRO.eps().");
    }
  }

  /** ojAlgo's "optimal" proves nothing, so the bound comes from the fast engine. */
  private static Candidate literal(Problem problem, Rows rows, Controls controls) {
    Candidate found = LiteralEngine.solve(problem, rows, controls);
    double bound = fast(problem, rows, controls).bound();
    return new Candidate(found.weights(), found.intercept(), bound, found.passes());
  }

  static FairClassifier audited(
      Settings settings, Problem problem, FairData data, Candidate candidate) {
    Workers workers = new Workers(data.size() < ROWS_WORTH_THREADS ? 1 : settings.threads);
    double[] w = candidate.weights();
    double b = candidate.intercept();
    Scored scored =
        Scored.of(data, new LinearScorer(w, b), Slices.scores(data.rows(), w, b, workers));
    Verdict[] verdicts = new Verdict[1];
    Certificate[] certificates = new Certificate[1];
    workers.runBoth(
        () -> verdicts[0] = Verdict.of(problem, data.rows(), w, scored.scores()),
        () -> certificates[0] = scored.certificate(problem.ambiguity(), problem.criterion()));
    Verdict verdict = verdicts[0];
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
    return new FairClassifier(
        candidate.weights(),
        candidate.intercept(),
        data.encoding(),
        new Solution(status, verdict.objective(), bound),
        certificates[0],
        null,
        Origin.of(
            settings.name(),
            settings.parameters(),
            settings.run(),
            scored,
            problem.criterion(),
            Diagnosis.ofConstant(settings, status, scored),
            Diagnosis.ofSettings(problem)));
  }
}
