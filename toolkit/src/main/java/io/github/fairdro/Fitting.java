package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.convex.ConvexEngine;
import io.github.fairdro.solver.literal.LiteralEngine;
import io.github.fairdro.solver.search.SearchEngine;
import java.util.List;

/** Hands the problem to the engine that the settings name, and its answer to the audit. */
final class Fitting {
  private Fitting() {}

  static FairClassifier fit(Settings settings, FairData data) {
    if (settings.confidence != null) {
      return GuaranteedFit.fit(settings, settings.confidence, data);
    }
    if (settings.scorecard != null) {
      return ScorecardFit.fit(settings, settings.scorecard, data);
    }
    Controls controls = settings.startClock(data, 1);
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
    Controls controls = steps.get(0).startClock(data, steps.size());
    List<Problem> problems = steps.stream().map(step -> step.problemOn(data)).toList();
    List<Candidate> found = ConvexEngine.path(problems, data.rows(), controls);
    // Large data is audited on all threads anyway, and each audit at once would need its own
    // scores.
    Workers workers =
        new Workers(data.size() < AuditedAnswer.ROWS_WORTH_THREADS ? steps.get(0).threads : 1);
    FairClassifier[] models = new FairClassifier[steps.size()];
    workers.run(
        models.length, k -> models[k] = audited(steps.get(k), problems.get(k), data, found.get(k)));
    return List.of(models);
  }

  private static Candidate fast(Problem problem, Rows rows, Controls controls) {
    if (problem.loss() instanceof Loss.Eps) {
      return SearchEngine.solve(problem, rows, controls);
    }
    return ConvexEngine.solve(problem, rows, controls);
  }

  /** ojAlgo's "optimal" proves nothing, so the bound comes from the fast engine. */
  private static Candidate literal(Problem problem, Rows rows, Controls controls) {
    Candidate found = LiteralEngine.solve(problem, rows, controls);
    double bound = fast(problem, rows, controls).bound();
    return new Candidate(found.weights(), found.intercept(), bound, found.passes());
  }

  private static FairClassifier audited(
      Settings settings, Problem problem, FairData data, Candidate candidate) {
    AuditedAnswer answer = AuditedAnswer.of(problem, data, candidate, settings.threads);
    return answer.classifier(
        settings,
        data,
        null,
        Diagnosis.ofConstant(settings, answer.solution().status(), answer.scored()),
        Diagnosis.ofSettings(problem));
  }
}
