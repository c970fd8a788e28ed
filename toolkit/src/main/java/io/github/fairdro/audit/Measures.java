package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Loss;

/**
 * The paper's losses and unfairness measures for one classifier, each at its worst over an
 * ambiguity set. {@link Audit#measures} gives them; {@link #of} gives them on the sample as it is.
 * An unfairness is NaN when a group lacks the rows for it.
 */
public final class Measures {
  private final Scored scored;
  private final Ambiguity ambiguity;
  private final Criterion criterion;

  Measures(Scored scored, Ambiguity ambiguity, Criterion criterion) {
    this.scored = scored;
    this.ambiguity = ambiguity;
    this.criterion = criterion;
  }

  /** Returns the measures of equal opportunity on the sample itself, at radius 0. */
  public static Measures of(double[] w, double b, FairData data) {
    return Audit.of(w, b).radius(0).measures(data);
  }

  /** Returns the share of wrong predictions. */
  public double error() {
    return loss(new RowLoss.ZeroOneLoss());
  }

  /** Returns the share of rows with y·(w·x + b) &lt; ε, the objective of the ε-model. */
  public double epsError(double epsilon) {
    return loss(new RowLoss.MarginLoss(Loss.checkedEpsilon(epsilon)));
  }

  /** Returns the mean of (1 − y·(w·x + b))₊, the objective of the hinge model. */
  public double hingeLoss() {
    return loss(new RowLoss.HingeLoss());
  }

  /** Returns U of Definition 2.1: the largest |Q(s ≥ 0 | g) − Q(s ≥ 0 | g′)| within a stratum. */
  public double unfairness() {
    return gap(new RowLoss.ZeroOneLoss());
  }

  /** Returns U_ε, in which scores above −ε count for the favoured group (section 3). */
  public double epsUnfairness(double epsilon) {
    return gap(new RowLoss.MarginLoss(Loss.checkedEpsilon(epsilon)));
  }

  /** Returns H, the hinge unfairness, which is never below 1 (section 4). */
  public double hingeUnfairness() {
    return gap(new RowLoss.HingeLoss());
  }

  private double loss(RowLoss loss) {
    return scored.adversary(ambiguity, loss).worstLoss();
  }

  private double gap(RowLoss loss) {
    return scored.worstUnfairness(scored.adversary(ambiguity, loss), criterion);
  }

  @Override
  public String toString() {
    return "Error "
        + Figures.rounded(error())
        + ", hinge loss "
        + Figures.rounded(hingeLoss())
        + ", U "
        + Figures.rounded(unfairness())
        + ", H "
        + Figures.rounded(hingeUnfairness())
        + " ("
        + ambiguity
        + ")";
  }
}
