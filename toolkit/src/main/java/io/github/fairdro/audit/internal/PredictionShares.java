package io.github.fairdro.audit.internal;

import static io.github.fairdro.audit.internal.Figures.percent;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.ErrorCosts;

/**
 * How a classifier's predictions divide some rows, beside how their labels do. Shares are weighted.
 *
 * @param predictedPositive the share predicted +1
 * @param positive the share whose label is +1
 */
public record PredictionShares(double predictedPositive, double positive, double accuracy) {
  /** A prediction that more rows than this get is not rare. */
  private static final double RARE_SHARE = 0.1;

  /**
   * A rare prediction is no fault when its label is rare too. Below this ratio of the two shares,
   * four in five rows with that label are missed, whichever rows are chosen.
   */
  private static final double RARE_RATIO = 0.2;

  public static PredictionShares of(Scored scored) {
    return of(scored, ErrorCosts.EQUAL);
  }

  /** Returns the shares with each row also weighted by the cost of an error on it. */
  public static PredictionShares of(Scored scored, ErrorCosts costs) {
    Rows rows = scored.data().rows();
    double[] scores = scored.scores();
    double total = 0;
    double predicted = 0;
    double positive = 0;
    double right = 0;
    double[] costOfLabel = {costs.weight(-1), costs.weight(1)};
    for (int row = 0; row < scores.length; row++) {
      double weight = rows.weight(row) * costOfLabel[rows.cell(row) & 1];
      // Factors of 0 and 1, since branches on labels would be mispredicted half of the time.
      int accepted = scores[row] >= 0 ? 1 : 0;
      int isPositive = rows.cell(row) & 1;
      total += weight;
      predicted += accepted * weight;
      positive += isPositive * weight;
      right += (accepted ^ isPositive ^ 1) * weight;
    }
    return new PredictionShares(predicted / total, positive / total, right / total);
  }

  /** Returns the shares from the sums of the 0-1 loss at the radius 0. */
  public static PredictionShares of(CellSums sums) {
    double total = 0;
    double predicted = 0;
    double positive = 0;
    double wrong = 0;
    for (int group = 0; group < sums.cellCount() / 2; group++) {
      total += sums.weight(Stratum.ALL, group);
      predicted += sums.high(Stratum.ALL, group);
      positive += sums.weight(Stratum.POSITIVES, group);
      wrong += sums.low(Stratum.POSITIVES, group) + sums.high(Stratum.NEGATIVES, group);
    }
    return new PredictionShares(predicted / total, positive / total, 1 - wrong / total);
  }

  /** Returns the accuracy of always predicting the commoner label. */
  public double majorityAccuracy() {
    return Math.max(positive, 1 - positive);
  }

  /** Returns whether one label is predicted for no row, or for far fewer rows than have it. */
  public boolean isNearlyConstant() {
    double rare = share(predictedPositive);
    return rare == 0 || (rare <= RARE_SHARE && rare < RARE_RATIO * share(positive));
  }

  /** Says how rare the rarer prediction is, as in "predicts "yes" for only 1.0% of these rows…". */
  public String describeRarePrediction(Encoding encoding, String rows) {
    return Words.format(
        "predicts %s for only %s of %s, although %s have that label. Its accuracy is %s, against"
            + " %s for the majority class, and a small gap says little when almost everyone gets the"
            + " same decision.",
        Words.quote(positiveIsRarer() ? encoding.positiveLabel() : encoding.negativeLabel()),
        percent(share(predictedPositive)),
        rows,
        percent(share(positive)),
        percent(accuracy),
        percent(majorityAccuracy()));
  }

  private boolean positiveIsRarer() {
    return predictedPositive < 0.5;
  }

  /** Turns a share of +1 into the share of the label that is predicted less often. */
  private double share(double ofPositive) {
    return positiveIsRarer() ? ofPositive : 1 - ofPositive;
  }
}
