package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The convex functions whose largest DRFLR minimises, one for each ordered pair of groups (g, g′):
 * mean(cᵢ·loglossᵢ) + ρ(1 + η/p̂(g′,+))‖w‖₂. The factor cᵢ is 1 − η/p̂(g,+) in (g,+), 1 +
 * η/p̂(g′,+) in (g′,+), and 1 elsewhere.
 */
final class LogisticBranches {
  /** One function, or a mixture of them: a factor for each cell, and the price of ‖w‖₂. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Branch(double[] factors, double price) {
    /** Returns the value, given each cell's part of the mean log loss. */
    double at(double[] cellLosses, double norm) {
      return Vectors.dot(factors, cellLosses) + price * norm;
    }
  }

  private final Rows rows;
  private final List<Branch> branches = new ArrayList<>();

  LogisticBranches(Rows rows, double radius, double penalty) {
    this.rows = rows;
    double[] ones = Vectors.filled(rows.cellCount(), 1);
    for (int eased = 1; eased < ones.length; eased += 2) {
      for (int burdened = 1; burdened < ones.length; burdened += 2) {
        if (eased != burdened) {
          double[] factors = ones.clone();
          factors[eased] = Math.max(0, 1 - penalty * rows.totalWeight() / rows.cellWeight(eased));
          factors[burdened] = 1 + penalty * rows.totalWeight() / rows.cellWeight(burdened);
          branches.add(new Branch(factors, radius * factors[burdened]));
        }
      }
    }
  }

  List<Branch> all() {
    return branches;
  }

  /** Returns DRFLR's objective. */
  double largest(Hyperplane hyperplane) {
    double[] cellLosses = new double[rows.cellCount()];
    for (int row = 0; row < rows.size(); row++) {
      double share = rows.weight(row) / rows.totalWeight();
      cellLosses[rows.cell(row)] += share * logLoss(hyperplane.margin(rows, row));
    }
    double norm = Vectors.length(hyperplane.weights());
    return branches.stream().mapToDouble(branch -> branch.at(cellLosses, norm)).max().orElseThrow();
  }

  /** Returns Σ shareₖ·branchₖ, which is nowhere above the largest if the shares add up to 1. */
  static Branch mixture(List<Branch> branches, double[] shares) {
    double[] factors = new double[branches.get(0).factors.length];
    double price = 0;
    for (int k = 0; k < shares.length; k++) {
      Vectors.add(factors, shares[k], branches.get(k).factors);
      price += shares[k] * branches.get(k).price;
    }
    return new Branch(factors, price);
  }

  static double logLoss(double margin) {
    return Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
  }
}
