package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.HingeProgram.Inequality;
import java.util.List;

/**
 * A lower bound by weak duality, computed from the multipliers alone.
 *
 * <p>Multipliers inside their cones give an affine function of u that lies below the objective at
 * every feasible point. Its constant is a bound once its gradient, the dual residual, is 0. So the
 * multipliers are first repaired until the residual is rounding error, and what is left is charged
 * to the bound. Multipliers that cannot be repaired prove nothing. The charge assumes optimal
 * weights of ordinary size, which {@link HingeSolve} checks before it hands a bound on.
 *
 * @param value no feasible classifier has a smaller objective
 * @param price the most by which the bound falls when ζ rises by 1
 */
record DualBound(double value, double price) {
  /** The loss is never negative. */
  static final DualBound TRIVIAL = new DualBound(0, 0);

  /** A sum that is this small beside its terms cannot be told from 0 in doubles. */
  private static final double ROUNDING = 1e-14;

  /** The largest residual past rounding, for a feature with a spread of 1, that may be charged. */
  private static final double CHARGEABLE = 1e-12;

  /** It is charged as if each variable could be this many times 1 + its present size. */
  private static final double REACH = 1e3;

  /** A charge this small is not worth a further repair. */
  private static final double NEGLIGIBLE = 2e-10;

  private static final int MOST_REPAIRS = 6;

  /**
   * Proves what the system's multipliers can. Its iterate is kept, but it must be factored anew.
   */
  static DualBound of(NewtonSystem system) {
    DualBound best = TRIVIAL;
    List<Cone> cones = system.cones();
    for (Cone cone : cones) {
      cone.beginRepair();
    }
    for (int repairs = 0; ; repairs++) {
      Lagrangian lagrangian = new Lagrangian(system);
      double largest = 0;
      double charge = 0;
      double value = lagrangian.constant;
      for (int k = 0; k < system.u.length; k++) {
        double slope = lagrangian.gradient[k];
        double ridge = system.program.ridge()[k];
        if (ridge > 0) {
          // The least value of slope · u + ridge · u² / 2 is known, so no residual need vanish.
          double residual = slope + ridge * system.u[k];
          value += (slope + ridge * system.u[k] / 2) * system.u[k];
          charge += residual * residual / (2 * ridge);
          continue;
        }
        double residual = Math.abs(slope);
        double real = Math.max(0, residual - ROUNDING * lagrangian.magnitudes[k]);
        largest = Math.max(largest, real);
        charge += real * REACH * (1 + Math.abs(system.u[k]));
        value -= residual * Math.abs(system.u[k]);
      }
      if (largest <= CHARGEABLE) {
        double price = Vectors.sum(system.inequalities.dual);
        best = best.max(new DualBound(value - charge, price));
      }
      if (charge <= NEGLIGIBLE || repairs == MOST_REPAIRS) {
        break;
      }
      system.factor();
      system.repair();
      for (Cone cone : cones) {
        cone.advanceRepair();
      }
    }
    for (Cone cone : cones) {
      cone.endRepair();
    }
    return best;
  }

  DualBound max(DualBound other) {
    return other.value > value ? other : this;
  }

  /** The affine function, with the size of the terms that make up each entry of its gradient. */
  private static final class Lagrangian {
    final double[] gradient;
    final double[] magnitudes;
    double constant;

    Lagrangian(NewtonSystem system) {
      HingeProgram program = system.program;
      double[] multipliers = system.inequalities.dual;
      gradient = program.cost().clone();
      magnitudes = new double[gradient.length];
      for (int k = 0; k < gradient.length; k++) {
        magnitudes[k] = Math.abs(gradient[k]);
      }
      for (int j = 0; j < multipliers.length; j++) {
        add(program.inequalities().get(j), multipliers[j]);
      }
      system.hinges.forEachBatch(b -> b.sumMultipliers(b.sum.price(multipliers)));
      for (HingeBatch batch : system.hinges.batches()) {
        add(batch);
      }
      if (system.norm != null) {
        system.norm.addGradient(gradient);
      }
      system.equations.addGradient(gradient);
    }

    private void add(Inequality inequality, double multiplier) {
      SparseVector coefficients = inequality.coefficients();
      // The constant is a difference of terms this large, and is rounded down accordingly.
      constant -= multiplier * (inequality.limit() + Math.ulp(4 * inequality.limit()));
      for (int k = 0; k < coefficients.indices().length; k++) {
        double term = multiplier * coefficients.values()[k];
        gradient[coefficients.indices()[k]] += term;
        magnitudes[coefficients.indices()[k]] += Math.abs(term);
      }
    }

    private void add(HingeBatch batch) {
      int width = batch.dualSum.length;
      double total = batch.dualSum[width - 1];
      batch.addToGradient(1, batch.dualSum, gradient);
      constant += batch.sum.threshold().offset() * total;
      magnitudes[batch.sum.threshold().variable()] += batch.sum.threshold().slope() * total;
      for (int j = 0; j < width; j++) {
        magnitudes[magnitudes.length - width + j] += batch.magnitudes[j];
      }
    }
  }
}
