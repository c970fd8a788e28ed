package io.github.fairdro;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Decimals;
import io.github.fairdro.problem.internal.Loss;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A change of settings that may cure a constant fit.
 *
 * @param call the change as a user would write it
 */
record Remedy(String call, Consumer<Settings> change) {
  private static final double SMALLER_RADIUS = 0.2;
  private static final double LOOSER_ZETA = 0.5;
  private static final double LOOSER_ETA = 0.1;

  /** Returns changes that keep the loss, beginning with those that give up the least. */
  static List<Remedy> keepingTheLoss(Settings settings, boolean hasCategories) {
    List<Remedy> radii = new ArrayList<>();
    if (moves(settings.ambiguity)) {
      if (hasCategories && !settings.trustsCategories) {
        radii.add(new Remedy("trustCategories()", s -> s.trustsCategories = true));
      }
      radii.add(radiusTimes(SMALLER_RADIUS, settings.ambiguity));
      radii.add(radiusTimes(0, settings.ambiguity));
    }
    List<Remedy> all = new ArrayList<>();
    smallerMargin(settings.loss).ifPresent(all::add);
    all.addAll(radii);
    if (Double.isFinite(settings.loss.limit())) {
      Remedy looser = looserConstraint(settings.loss);
      all.add(looser);
      if (!radii.isEmpty()) {
        all.add(radii.get(radii.size() - 1).and(looser));
      }
    }
    return all;
  }

  /** Returns changes from the hinge model to the ε-model, with its default η if constrained. */
  static List<Remedy> epsModels(Settings settings) {
    Remedy eps = new Remedy("FairDRO.eps()", s -> s.loss = Settings.eps().loss);
    Remedy alike = Double.isFinite(settings.loss.limit()) ? eps : eps.and(unconstrained());
    return moves(settings.ambiguity)
        ? List.of(alike, alike.and(radiusTimes(0, settings.ambiguity)))
        : List.of(alike);
  }

  static Remedy unconstrained() {
    return new Remedy("unconstrained()", s -> s.limit(Double.POSITIVE_INFINITY));
  }

  static Remedy radiusTimes(double factor, Ambiguity ambiguity) {
    Ambiguity scaled = ambiguity.withRadius(times(factor, ambiguity.radius()));
    StringBuilder call = new StringBuilder("radius(" + Decimals.plain(scaled.radius()) + ")");
    for (Ambiguity.CellRadius cell : ambiguity.cellRadii()) {
      double radius = times(factor, cell.radius());
      scaled = scaled.withRadius(cell.group(), cell.label(), radius);
      call.append(".radius(" + cell.group() + ", " + cell.label() + ", ");
      call.append(Decimals.plain(radius)).append(')');
    }
    Ambiguity result = scaled;
    return new Remedy(call.toString(), s -> s.ambiguity = result);
  }

  /** Returns whether any row may move. */
  static boolean moves(Ambiguity ambiguity) {
    return ambiguity.radius() > 0 || ambiguity.cellRadii().stream().anyMatch(c -> c.radius() > 0);
  }

  Remedy and(Remedy other) {
    return new Remedy(call + "." + other.call, change.andThen(other.change));
  }

  private static Remedy looserConstraint(Loss loss) {
    boolean hinge = loss instanceof Loss.Hinge;
    BigDecimal step = BigDecimal.valueOf(hinge ? LOOSER_ZETA : LOOSER_ETA);
    double limit = BigDecimal.valueOf(loss.limit()).add(step).doubleValue();
    return new Remedy(
        (hinge ? "zeta(" : "eta(") + Decimals.plain(limit) + ")", s -> s.limit(limit));
  }

  private static Optional<Remedy> smallerMargin(Loss loss) {
    double usual = ((Loss.Eps) Settings.eps().loss).epsilon();
    return loss instanceof Loss.Eps eps && eps.epsilon() > usual
        ? Optional.of(
            new Remedy("epsilon(" + usual + ")", s -> s.loss = new Loss.Eps(usual, eps.limit())))
        : Optional.empty();
  }

  /** Multiplies in decimal, so that a fifth of 0.05 prints as 0.01. */
  private static double times(double factor, double value) {
    return BigDecimal.valueOf(factor).multiply(BigDecimal.valueOf(value)).doubleValue();
  }
}
