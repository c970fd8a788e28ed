package io.github.fairdro.problem;

import static io.github.fairdro.problem.internal.Decimals.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The set of distributions that a classifier must withstand: an ∞-Wasserstein ball around the
 * sample, with flips (section 5 of the paper) or uncertain cell shares (appendix B). It is convex
 * and weakly compact (Lemma A.1; with flips, Corollary A.2). Immutable.
 */
public final class Ambiguity {
  /**
   * The radius of one cell.
   *
   * @param group the group's index
   * @param label −1 or +1
   * @param radius how far the cell's rows may move
   */
  public record CellRadius(int group, int label, double radius) {}

  /** The default set: radius 0.05 in the L∞ norm, with groups, labels and shares trusted. */
  public static final Ambiguity DEFAULT =
      new Ambiguity(0.05, Norm.LINF, List.of(), Flips.NONE, 0, null);

  /** A cost this close to the radius is affordable: 0.1 + 2 × 0.1 must not exceed 0.3. */
  private static final double COST_ROUNDING = 1e-14;

  private final double radius;
  private final Norm norm;
  private final List<CellRadius> cellRadii;
  private final Flips flips;
  private final double marginals;
  private final double @Nullable [] scales;

  private Ambiguity(
      double radius,
      Norm norm,
      List<CellRadius> cellRadii,
      Flips flips,
      double marginals,
      double @Nullable [] scales) {
    if (flips.share() > 0 && marginals > 0) {
      throw new IllegalArgumentException(
          "flips cannot be combined with marginals: flips keep every cell's share fixed, and"
              + " marginals lets the shares vary. Use one of the two.");
    }
    if (flips.share() > 0 && !cellRadii.isEmpty()) {
      throw new IllegalArgumentException(
          "flips cannot be combined with cell radii: a row that changes cell would have two"
              + " radii. Use one radius for all cells.");
    }
    this.radius = radius;
    this.norm = Objects.requireNonNull(norm, "norm");
    this.cellRadii = List.copyOf(cellRadii);
    this.flips = flips;
    this.marginals = marginals;
    this.scales = scales;
  }

  /** Returns a copy with the radius ρ for every cell that has none of its own. */
  public Ambiguity withRadius(double radius) {
    return new Ambiguity(
        checked("The radius ρ", radius), norm, cellRadii, flips, marginals, scales);
  }

  /** Returns a copy in which one cell has its own radius. The label is +1, or −1 or 0. */
  public Ambiguity withRadius(int group, int label, double radius) {
    if (group < 0 || label < -1 || label > 1) {
      throw new IllegalArgumentException(
          "A cell radius needs a group index of 0 or more and a label of ±1 (or 0/1), but got group "
              + group
              + " and label "
              + label
              + ".");
    }
    int sign = label > 0 ? 1 : -1;
    List<CellRadius> radii = new ArrayList<>(cellRadii);
    radii.removeIf(cell -> cell.group() == group && cell.label() == sign);
    radii.add(new CellRadius(group, sign, checked("A cell's radius ρ", radius)));
    return new Ambiguity(this.radius, norm, radii, flips, marginals, scales);
  }

  /** Returns a copy with another ground norm. */
  public Ambiguity withNorm(Norm norm) {
    return new Ambiguity(radius, norm, cellRadii, flips, marginals, scales);
  }

  /** Returns a copy in which groups and labels may be wrong. */
  public Ambiguity withFlips(Flips flips) {
    return new Ambiguity(radius, norm, cellRadii, flips, marginals, scales);
  }

  /** Returns a copy in which the cell shares p range over Σ (p − p̂)² / p ≤ δ. */
  public Ambiguity withMarginals(double delta) {
    return new Ambiguity(
        radius, norm, cellRadii, flips, checked("The marginals bound δ (delta)", delta), scales);
  }

  /** Returns a copy in which encoded feature j moves by scales[j] · ρ; 0 trusts the feature. */
  public Ambiguity withFeatureScales(double[] scales) {
    double[] copy = scales.clone();
    for (int j = 0; j < copy.length; j++) {
      copy[j] = checked("The feature scale at index " + j, copy[j]);
    }
    return new Ambiguity(radius, norm, cellRadii, flips, marginals, copy);
  }

  /** Returns the radius of every cell that has none of its own. */
  public double radius() {
    return radius;
  }

  /** Returns the radius of one cell; the label is ±1. */
  public double radius(int group, int label) {
    for (CellRadius cell : cellRadii) {
      if (cell.group() == group && (cell.label() > 0) == (label > 0)) {
        return cell.radius();
      }
    }
    return radius;
  }

  /** Returns the cells that have a radius of their own. */
  public List<CellRadius> cellRadii() {
    return cellRadii;
  }

  /** Returns the ground norm. */
  public Norm norm() {
    return norm;
  }

  /** Returns the flips, or {@link Flips#NONE}. */
  public Flips flips() {
    return flips;
  }

  /** Returns δ; 0 means that the cell shares are trusted. */
  public double marginals() {
    return marginals;
  }

  /** Returns the feature scales, if any are set. */
  public Optional<double[]> featureScales() {
    return scales == null ? Optional.empty() : Optional.of(scales.clone());
  }

  /** Returns r = ‖scale ∘ w‖*: how far a move of length 1 can change the score. */
  public double sensitivity(double[] weights) {
    double[] scaled = weights.clone();
    for (int j = 0; scales != null && j < scaled.length; j++) {
      scaled[j] *= scales[j];
    }
    return norm.dual().of(scaled);
  }

  /**
   * Not public API: returns whether any cell has a radius above 0.
   *
   * @hidden
   */
  public boolean movesFeatures() {
    return largestRadius() > 0;
  }

  /**
   * Not public API: returns the largest of the radius and the cells' own.
   *
   * @hidden
   */
  public double largestRadius() {
    double largest = radius;
    for (CellRadius cell : cellRadii) {
      largest = Math.max(largest, cell.radius());
    }
    return largest;
  }

  /** Returns whether some row can afford to change its cell. If not, trust is absolute. */
  public boolean allowsFlips() {
    return radiusLeft(0, 1, 1, 1) >= 0 || radiusLeft(0, 1, 0, -1) >= 0;
  }

  /**
   * Returns how far a row's features may still move once it has gone from its own cell to another
   * (or stayed), or a negative number if it cannot get there. Labels are ±1.
   */
  public double radiusLeft(int group, int label, int toGroup, int toLabel) {
    if (group == toGroup && label == toLabel) {
      return radius(group, label);
    }
    double cost =
        (group == toGroup ? 0 : flips.groupCost()) + (label == toLabel ? 0 : 2 * flips.labelCost());
    boolean affordable = flips.share() > 0 && cost - radius <= radius * COST_ROUNDING;
    return affordable ? Math.max(0, radius - cost) : -1;
  }

  private static double checked(String name, double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new IllegalArgumentException(
          name + " must be a finite number that is not negative, but is " + value + ".");
    }
    return value + 0.0; // −0.0 becomes 0.0
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ambiguity that
        && radius == that.radius
        && norm == that.norm
        && cellRadii.equals(that.cellRadii)
        && flips.equals(that.flips)
        && marginals == that.marginals
        && Arrays.equals(scales, that.scales);
  }

  @Override
  public int hashCode() {
    return Objects.hash(radius, norm, cellRadii, flips, marginals, Arrays.hashCode(scales));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("ρ = " + plain(radius) + " in " + norm.symbol());
    for (CellRadius cell : cellRadii) {
      text.append(", ρ(").append(cell.group()).append(cell.label() > 0 ? ",+) = " : ",−) = ");
      text.append(plain(cell.radius()));
    }
    if (flips.share() > 0) {
      text.append(", flips γ = ").append(plain(flips.share()));
      text.append(" at κA = ").append(plain(flips.groupCost()));
      text.append(" and κY = ").append(plain(flips.labelCost()));
    }
    if (marginals > 0) {
      text.append(", shares within δ = ").append(plain(marginals));
    }
    return text.append(scales == null ? "" : ", features scaled").toString();
  }
}
