package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds <i>conflicts</i>: small sets of points of which every classifier has at least one as an
 * ε-error.
 *
 * <p>Take factors λ ≥ 0 that add up to 1 over the set's positives, and to 1 over its negatives. If
 * all the points were right, yᵢ(w·xᵢ + b) ≥ ρᵢr + ε would add up to w·v ≥ ρr + 2ε, where v = Σ
 * λᵢyᵢxᵢ and ρ = Σ λᵢρᵢ. Write vⱼ = (ρ·scaleⱼ + 2ε)·tⱼ. By Hölder's inequality w·v ≤ (ρr + 2ε)‖t‖,
 * so ‖t‖ &lt; 1 proves a conflict. A linear program proposes λ, and only {@link #proves} is
 * trusted.
 */
final class Conflicts {
  /** The program aims at this ‖t‖, which leaves room for its own rounding. */
  private static final double AIM = 0.99;

  /** ‖t‖ must be this far below 1, for the rounding of t, of its norm and of the audit's ‖w‖*. */
  private static final double RELATIVE_ROUNDING = 1e-9;

  /** A factor below this share of them all comes from the perturbation. */
  private static final double NEGLIGIBLE_FACTOR = 1e-8;

  private static final double NO_GAIN = 1e-7;

  private final Instance instance;
  private final DistinctRows points;
  private final SplittableRandom random;
  private final WorkCounter counter;
  private final Tableau tableau;
  private final int[] cellOfPoint;

  /** With every |tⱼ| at most this, ‖t‖ is at most the aim. */
  private final double entryLimit;

  Conflicts(Instance instance, SplittableRandom random, WorkCounter counter) {
    this.instance = instance;
    this.random = random;
    this.counter = counter;
    points = instance.points;
    tableau = new Tableau(counter);
    cellOfPoint = points.cells();
    entryLimit = AIM / groundNorm().of(instance.unitScales);
  }

  /** Returns about the work of one program over so many points. */
  static double work(int dimension, int candidates) {
    double rows = 2.0 * dimension + 3;
    return rows * rows * candidates;
  }

  /**
   * Returns a conflict among some points whose mean price, weighted by λ, is low; or no points. It
   * maximises Σ λ under Σ price·λ ≤ 1, Σ λy = 0 and |Σ λyxⱼ| ≤ Σ λ·(room for column j).
   */
  int[] cheapAmong(int[] candidates, double[] prices) {
    int rows = 2 * points.dimension + 3;
    tableau.reset(rows, candidates.length);
    double[][] entries = tableau.entries;
    for (int at = 0; at < candidates.length; at++) {
      int point = candidates[at];
      int label = label(point);
      for (int j = 0; j < points.dimension; j++) {
        double unit = 1 / points.spread[j];
        double signed = label * points.columns[j][point];
        double room = entryLimit * margin(point, j);
        entries[2 * j][at] = unit * (signed - room);
        entries[2 * j + 1][at] = unit * (-signed - room);
      }
      entries[rows - 3][at] = label;
      entries[rows - 2][at] = -label;
      entries[rows - 1][at] = prices[at];
      tableau.gain[at] = 1;
    }
    for (int row = 0; row < rows; row++) {
      tableau.capacity[row] = row == rows - 1 ? 1 : Tableau.PERTURBATION * random.nextDouble(1, 2);
    }
    counter.add(2.0 * rows * candidates.length);
    double total = tableau.solve(NO_GAIN, Tableau.MOST_PIVOTS_PER_ROW * rows);
    double[] factors = tableau.solution();
    int[] used =
        IntStream.range(0, factors.length)
            .filter(at -> factors[at] > NEGLIGIBLE_FACTOR * total)
            .toArray();
    int[] set = Arrays.stream(used).map(at -> candidates[at]).toArray();
    return proves(set, Arrays.stream(used).mapToDouble(at -> factors[at]).toArray())
        ? set
        : new int[0];
  }

  /**
   * Returns whether positive factors, once scaled to add up to 1 for each label, give ‖t‖ &lt; 1.
   * Each |vⱼ| is raised by more than the rounding of centring, of these sums and of the audit's.
   */
  boolean proves(int[] set, double[] factors) {
    double positives = 0;
    double negatives = 0;
    for (int at = 0; at < set.length; at++) {
      positives += label(set[at]) > 0 ? factors[at] : 0;
      negatives += label(set[at]) < 0 ? factors[at] : 0;
    }
    if (!(positives > 0 && negatives > 0)) {
      return false;
    }
    double ulps = 8 * (points.dimension + set.length + 8) * Math.ulp(1.0);
    double[] t = new double[points.dimension];
    for (int j = 0; j < t.length; j++) {
      double sum = 0;
      double margins = 0;
      for (int at = 0; at < set.length; at++) {
        double factor = factors[at] / (label(set[at]) > 0 ? positives : negatives);
        sum += factor * label(set[at]) * points.columns[j][set[at]];
        margins += factor * margin(set[at], j);
      }
      t[j] = (Math.abs(sum) + ulps * points.largestEntry[j]) / margins;
    }
    counter.add(10.0 * t.length * set.length);
    return groundNorm().of(t) < 1 - RELATIVE_ROUNDING;
  }

  /** Returns ρᵢ·scaleⱼ + ε. */
  private double margin(int point, int j) {
    Indicators indicators = instance.indicators;
    return indicators.offset(indicators.errorOf(cellOfPoint[point]), instance.scales[j], 1);
  }

  private int label(int point) {
    return Rows.labelOfCell(cellOfPoint[point]);
  }

  private Norm groundNorm() {
    return instance.problem.ambiguity().norm();
  }
}
