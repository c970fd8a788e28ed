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
final class ScorecardFit {
  private ScorecardFit() {}

  static FairClassifier fit(Settings settings, ScorecardRules rules, FairData data) {
    Controls controls = settings.startClock(data, 1);
    HoldOut part = HoldOut.none(data.rows(), settings.seed);
    FairData encoded = banded(settings, rules, data, part, controls);
    Problem problem = settings.problemOn(encoded);
    FittingRows fitting = part.fittingPart(encoded.rows());
    Hyperplane card =
        ScorecardEngine.solve(
            problem,
            encoded.rows(),
            fitting,
            family(problem, rules, encoded, fitting, controls),
            controls);
    AuditedAnswer answer = AuditedAnswer.ofScorecard(problem, encoded, card);
    return answer.classifier(
        settings,
        data,
        null,
        Diagnosis.ofConstant(settings, answer.solution().status(), answer.scored()),
        List.of());
  }

  /** Returns the data under a scorecard's encoding, which only the fitting rows have shaped. */
  static FairData banded(
      Settings settings, ScorecardRules rules, FairData data, HoldOut part, Controls controls) {
    Ambiguity ambiguity = settings.problemOn(data).ambiguity();
    List<ColumnShape> shapes = ColumnShape.of(rules, data.encoding());
    controls.report("Choosing the bands", Double.NaN, 0, 0);
    double[] weights = part.fittingWeights();
    List<UncutColumn> columns = new ArrayList<>();
    int feature = 0;
    for (ColumnValues column : data.columns()) {
      ColumnCode given = data.encoding().codes().get(columns.size());
      ColumnCode code = CodeLearner.learnForScorecard(column, data.encoding(), weights);
      int first = feature;
      double reach =
          ambiguity.radius()
              * ambiguity
                  .featureScales()
                  .filter(scales -> given.width() > 0)
                  .map(scales -> scales[first])
                  .orElse(1.0)
              * code.units().map(ColumnCode.Standardised::deviation).orElse(0.0);
      columns.add(
          new UncutColumn(code, part.fittingPart(column), shapes.get(columns.size()), reach));
      feature += given.width();
    }
    return data.withCodes(
        Banding.codes(columns, rules.mostBands(), part.fittingPart(data.rows()), controls),
        weights);
  }

  static ScorecardFamily family(
      Problem problem,
      ScorecardRules rules,
      FairData encoded,
      FittingRows fitting,
      Controls controls) {
    return ScorecardFamily.of(
        problem.ambiguity(),
        encoded.encoding().codes(),
        ColumnShape.of(rules, encoded.encoding()),
        fitting,
        controls);
  }
}
