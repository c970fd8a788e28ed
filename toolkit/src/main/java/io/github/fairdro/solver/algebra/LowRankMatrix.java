package io.github.fairdro.solver.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix that is diagonal on its many last variables, the tail, but for k outer products. Its few
 * first variables, the head, may be coupled in any way, and the last of them to any one variable of
 * the tail. Factoring takes about k² / 2 steps for each variable, and no square of their number.
 *
 * <p>This is the product-form Cholesky factorisation of Goldfarb and Scheinberg. Each outer product
 * α p pᵀ turns the diagonal D into L D′ Lᵀ, where L has ones on its diagonal and pᵢβⱼ below it:
 *
 * <pre>
 * d′ⱼ = dⱼ + α pⱼ²,    βⱼ = α pⱼ / d′ⱼ,    and α becomes α dⱼ / d′ⱼ for the next variable.
 * </pre>
 *
 * No pivot is a difference. Woodbury's identity would be cheaper, but it loses every digit when the
 * diagonal spans twenty orders of magnitude, as an interior-point method's does.
 */
public final class LowRankMatrix implements SemidefiniteMatrix {
  /** A pivot is at least this share of its diagonal entry, below which it would be rounding. */
  private static final double LEAST_PIVOT = 1e-14;

  private record OuterProduct(double factor, SparseVector vector) {}

  private final int head;
  private final EnvelopeMatrix headMatrix;
  private final List<OuterProduct> products = new ArrayList<>();
  private final double[] pivots;

  /** The part without the products is a sum of pivot · (uⱼ + link · u_last of the head)². */
  private final double[] links;

  /** For each variable and outer product: p, β, and d / d′. */
  private final double[][] entries;

  private final double[][] betas;
  private final double[][] shrinkages;

  /** Starts as a matrix of zeros. The head has at least one variable. */
  public LowRankMatrix(int size, int head) {
    this.head = head;
    headMatrix = new EnvelopeMatrix(new int[head]);
    pivots = new double[size];
    links = new double[size];
    entries = new double[size][0];
    betas = new double[size][0];
    shrinkages = new double[size][0];
  }

  @Override
  public void clear() {
    headMatrix.clear();
    products.clear();
    Arrays.fill(pivots, 0);
    Arrays.fill(links, 0);
  }

  /** The factor may be negative only for a vector that lies in the head. */
  @Override
  public void addOuter(double factor, SparseVector v) {
    int[] indices = v.indices();
    int last = indices.length - 1;
    if (last < 0 || indices[last] < head) {
      headMatrix.addOuter(factor, v);
    } else if (last == 0) {
      addLinked(factor, indices[0], v.values()[0], 0);
    } else if (last == 1 && indices[0] == head - 1) {
      addLinked(factor, indices[1], v.values()[1], v.values()[0]);
    } else {
      products.add(new OuterProduct(factor, v));
    }
  }

  /** Adds factor · (own · uⱼ + linked · u_last of the head)². */
  private void addLinked(double factor, int j, double own, double linked) {
    double pivot = pivots[j] + factor * own * own;
    double shrinkage = pivot > 0 ? pivots[j] / pivot : 1;
    double rest = linked - own * links[j];
    headMatrix.add(head - 1, head - 1, factor * shrinkage * rest * rest);
    links[j] = pivot > 0 ? shrinkage * links[j] + factor * own * linked / pivot : 0;
    pivots[j] = pivot;
  }

  @Override
  public void factor(Runnable checkpoint) {
    double[] alphas = writeProducts(checkpoint);
    // Row l holds, for each later product, the sum Σ βq that L⁻¹ of product l takes from it.
    double[][] sums = new double[alphas.length][alphas.length];
    for (int j = head; j < pivots.length; j++) {
      checkpoint.run();
      eliminate(j, alphas, sums);
    }
    for (int i = 0; i < head; i++) {
      checkpoint.run();
      double[] row = entries[i];
      for (int l = 0; l < row.length; l++) {
        pass(row, l, sums[l], 0, 1);
        shrinkages[i][l] = 1;
      }
      for (int other = 0; other <= i; other++) {
        for (int l = 0; l < row.length; l++) {
          headMatrix.add(i, other, alphas[l] * row[l] * entries[other][l]);
        }
      }
    }
    headMatrix.factor(checkpoint);
  }

  /** Writes the products' vectors by variable, with the links taken out, and returns each α. */
  private double[] writeProducts(Runnable checkpoint) {
    int count = products.size();
    for (int j = 0; j < pivots.length; j++) {
      if (entries[j].length != count) {
        checkpoint.run();
        entries[j] = new double[count];
        betas[j] = new double[count];
        shrinkages[j] = new double[count];
      }
      Arrays.fill(entries[j], 0);
    }
    double[] alphas = new double[count];
    for (int l = 0; l < count; l++) {
      checkpoint.run();
      alphas[l] = products.get(l).factor;
      SparseVector vector = products.get(l).vector;
      for (int k = 0; k < vector.indices().length; k++) {
        entries[vector.indices()[k]][l] += vector.values()[k];
      }
    }
    for (int j = head; j < pivots.length; j++) {
      double diagonal = 0;
      for (int l = 0; l < count; l++) {
        diagonal += alphas[l] * entries[j][l] * entries[j][l];
      }
      pivots[j] += LEAST_PIVOT * diagonal + Double.MIN_NORMAL;
      Vectors.add(entries[head - 1], -links[j], entries[j]);
    }
    return alphas;
  }

  /** Takes one variable of the tail through every product. */
  private void eliminate(int j, double[] alphas, double[][] sums) {
    double[] row = entries[j];
    double pivot = pivots[j];
    for (int l = 0; l < row.length; l++) {
      double grown = pivot + alphas[l] * row[l] * row[l];
      betas[j][l] = alphas[l] * row[l] / grown;
      shrinkages[j][l] = pivot / grown;
      alphas[l] *= shrinkages[j][l];
      pivot = grown;
      if (row[l] != 0) {
        pass(row, l, sums[l], betas[j][l], shrinkages[j][l]);
      }
    }
    pivots[j] = pivot;
  }

  /** Applies one row of product l's L⁻¹ to the later products, in Gentleman's stable form. */
  private static void pass(double[] row, int l, double[] sums, double beta, double shrinkage) {
    double p = row[l];
    for (int later = l + 1; later < row.length; later++) {
      double entry = row[later];
      double sum = sums[later];
      row[later] = entry - p * sum;
      sums[later] = shrinkage * sum + beta * entry;
    }
  }

  @Override
  public double[] solve(double[] rightSide) {
    int size = pivots.length;
    double[] vector = rightSide.clone();
    vector[head - 1] -= Vectors.dot(links, rightSide);
    double[] sums = new double[products.size()];
    for (int at = 0; at < size; at++) {
      int j = (head + at) % size; // The tail, and then the head.
      for (int l = 0; l < sums.length; l++) {
        double entry = vector[j];
        vector[j] = entry - entries[j][l] * sums[l];
        sums[l] = shrinkages[j][l] * sums[l] + betas[j][l] * entry;
      }
    }
    System.arraycopy(headMatrix.solve(Arrays.copyOf(vector, head)), 0, vector, 0, head);
    Arrays.fill(sums, 0);
    for (int at = size - 1; at >= 0; at--) {
      int j = (head + at) % size;
      double entry = j < head ? vector[j] : vector[j] / pivots[j];
      for (int l = sums.length - 1; l >= 0; l--) {
        double sum = sums[l];
        sums[l] = shrinkages[j][l] * sum + entries[j][l] * entry;
        entry -= betas[j][l] * sum;
      }
      vector[j] = entry - links[j] * vector[head - 1];
    }
    return vector;
  }
}
