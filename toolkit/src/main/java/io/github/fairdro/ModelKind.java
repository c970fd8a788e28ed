package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.guarantee.HoldOut;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.LinearFamily;
import io.github.fairdro.solver.smooth.ModelFamily;

/** All that differs between a linear model and a scorecard, when only some rows may shape them. */
sealed interface ModelKind permits ModelKind.LinearFit, ScorecardFit {
  static ModelKind of(Settings settings, Controls controls) {
    return settings.scorecard == null
        ? new LinearFit(controls.threads())
        : new ScorecardFit(settings, settings.scorecard, controls);
  }

  /** Returns the data under this kind's encoding, which only the fitting rows have shaped. */
  FairData encoded(FairData data, HoldOut part);

  /** Returns the classifiers of this kind, made from the fitting rows of the encoded data. */
  ModelFamily family(Problem problem, FairData encoded, FittingRows fitting);

  /** Audits one of them, for which no bound above 0 is claimed. */
  AuditedAnswer audited(Problem problem, FairData encoded, Hyperplane classifier);

  /** The score w·x + b on standardised numbers and one-hot categories. */
  record LinearFit(int threads) implements ModelKind {
    @Override
    public FairData encoded(FairData data, HoldOut part) {
      return data.encodedAsIfWeighted(part.fittingWeights());
    }

    @Override
    public ModelFamily family(Problem problem, FairData encoded, FittingRows fitting) {
      return new LinearFamily(problem, fitting.rows(), new Workers(threads));
    }

    @Override
    public AuditedAnswer audited(Problem problem, FairData encoded, Hyperplane classifier) {
      Candidate candidate = new Candidate(classifier.weights(), classifier.intercept(), 0, 0);
      return AuditedAnswer.of(problem, encoded, candidate, threads);
    }
  }
}
