package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.encoding.CodeLearner;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.guarantee.HoldOut;
import io.github.fairdro.solver.smooth.Banding;
import io.github.fairdro.solver.smooth.Banding.UncutColumn;
import io.github.fairdro.solver.smooth.ColumnShape;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.ScorecardEngine;
import io.github.fairdro.solver.smooth.ScorecardFamily;
import java.util.ArrayList;
import java.util.List;

/** A scorecard's fit: cuts the columns into bands, runs the engine and audits. */
record ScorecardFit(Settings settings, ScorecardRules rules, Controls controls)
    implements ModelKind {
  static FairClassifier fit(Settings settings, ScorecardRules rules, FairData data) {
    Controls controls = settings.startClock(data, 1);
    HoldOut part = HoldOut.none(data.rows(), settings.seed);
    ScorecardFit kind = new ScorecardFit(settings, rules, controls);
    FairData encoded = kind.encoded(data, part);
    Problem problem = settings.problemOn(encoded);
    FittingRows fitting = part.fittingPart(encoded.rows());
    Hyperplane card =
        ScorecardEngine.solve(
            problem, encoded.rows(), fitting, kind.family(problem, encoded, fitting), controls);
    AuditedAnswer answer = kind.audited(problem, encoded, card);
    return answer.classifier(
        settings,
        data,
        null,
        Diagnosis.ofConstant(settings, answer.solution().status(), answer.scored()),
        List.of());
  }

  @Override
  public FairData encoded(FairData data, HoldOut part) {
    Ambiguity ambiguity = settings.problemOn(data).ambiguity();
    List<ColumnShape> shapes = ColumnShape.of(rules, data.encoding());
    controls.report("Choosing the bands", Double.NaN, 0, 0);
    double[] weights = part.fittingWeights();
    List<UncutColumn> columns = new ArrayList<>();
    int feature = 0;
    for (ColumnValues column : data.columns()) {
      ColumnCode given = data.encoding().codes().get(columns.size());
      ColumnCode code = CodeLearner.learnForScorecard(column, data.encoding(), weights);
      double reach = ScorecardFamily.reach(ambiguity, code, feature);
      columns.add(
          new UncutColumn(code, part.fittingPart(column), shapes.get(columns.size()), reach));
      feature += given.width();
    }
    return data.withCodes(
        Banding.codes(columns, rules.mostBands(), part.fittingPart(data.rows()), controls),
        weights);
  }

  @Override
  public AuditedAnswer audited(Problem problem, FairData encoded, Hyperplane classifier) {
    return AuditedAnswer.ofScorecard(problem, encoded, classifier);
  }

  @Override
  public ScorecardFamily family(Problem problem, FairData encoded, FittingRows fitting) {
    return ScorecardFamily.of(
        problem.ambiguity(),
        encoded.encoding().codes(),
        ColumnShape.of(rules, encoded.encoding()),
        fitting,
        controls);
  }
}
