package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.HingeProgram.NONE;

import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.LowRankMatrix;
import io.github.fairdro.solver.algebra.SemidefiniteMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.convex.HingeProgram.Inequality;
import io.github.fairdro.solver.convex.HingeProgram.Threshold;
import io.github.fairdro.solver.convex.Hinges.BatchGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The iterate and its Newton equations. Once the hinges are eliminated, inequality j says that its
 * new multiplier is (gⱼ·du + kⱼ) / eⱼ, with its gradient gⱼ, a diagonal entry eⱼ > 0, and a term kⱼ
 * from the targets and the residual. Eliminating those too leaves a small positive semidefinite
 * system in the change du of the variables.
 */
final class NewtonSystem {
  final HingeProgram program;
  final Hinges hinges;
  final double[] u;

  /** The inequalities' slacks and multipliers. */
  final Orthant inequalities;

  /** By how much each inequality's left side exceeds its limit, at the point last factored. */
  final double[] excess;

  /** The duality gap on the central path at μ = 1. */
  final double barrierWeight;

  final Equations equations;
  final @Nullable SecondOrderCone norm;
  private final List<Cone> smallCones = new ArrayList<>();
  private final List<List<HingeBatch>> members = new ArrayList<>();
  private final SemidefiniteMatrix matrix;
  private final SparseVector[] gradients;
  private final double[] diagonal;

  private final double[] scratch;
  private double[] change;

  /** Starts at the given variables and multipliers, with every cone on the central path at μ. */
  NewtonSystem(HingeProgram program, Hinges hinges, StartingPoint start) {
    this.program = program;
    this.hinges = hinges;
    this.u = start.u().clone();
    double[] multipliers = start.multipliers();
    double mu = start.mu();
    int count = program.inequalities().size();
    inequalities = new Orthant(new double[count]);
    for (int j = 0; j < count; j++) {
      inequalities.barrier[j] = program.barrier() * program.inequalities().get(j).price();
      inequalities.dual[j] = multipliers[j];
      inequalities.slack[j] = mu * inequalities.barrier[j] / multipliers[j];
      members.add(new ArrayList<>());
    }
    smallCones.add(inequalities);
    equations = new Equations(program);
    norm =
        program.conic()
            ? new SecondOrderCone(program, program.barrier() * Formulation.NORM_PRICE, u, mu)
            : null;
    if (norm != null) {
      smallCones.add(norm);
    }
    for (HingeBatch batch : hinges.batches()) {
      if (batch.sum.inequality() != NONE) {
        members.get(batch.sum.inequality()).add(batch);
      }
    }
    double total = 0;
    for (Cone cone : cones()) {
      total += cone.barrierWeight();
    }
    barrierWeight = total;
    matrix =
        hinges.isLowRank()
            ? new LowRankMatrix(u.length, program.firstWeight())
            : new EnvelopeMatrix(program.envelope());
    gradients = new SparseVector[count];
    for (int j = 0; j < count; j++) {
      int[] support = support(j);
      gradients[j] = new SparseVector(support, new double[support.length]);
    }
    diagonal = new double[count];
    excess = new double[count];
    scratch = new double[u.length];
    change = new double[u.length];
    double[] plane = program.planeOf(u);
    hinges.forEachBatch(
        batch -> batch.start(plane, batch.sum.threshold().at(u), batch.sum.price(multipliers), mu));
  }

  /** Returns the variables that an inequality depends on, ascending. */
  private int[] support(int j) {
    int[] own = program.inequalities().get(j).coefficients().indices().clone();
    if (members.get(j).isEmpty()) {
      Arrays.sort(own);
      return own;
    }
    double[] used = new double[u.length];
    Arrays.fill(used, program.firstWeight(), u.length, 1);
    for (int variable : own) {
      used[variable] = 1;
    }
    for (HingeBatch batch : members.get(j)) {
      used[batch.sum.threshold().variable()] = 1;
    }
    return SparseVector.of(used).indices();
  }

  List<Cone> cones() {
    List<Cone> cones = new ArrayList<>(smallCones);
    for (HingeBatch batch : hinges.batches()) {
      cones.add(batch.sloped);
      cones.add(batch.flat);
    }
    return cones;
  }

  /** Builds and factors the matrix at the present point. */
  void factor() {
    factorAfter(cone -> {}, 0);
  }

  StepLimits factorAndPredict() {
    factor();
    return predict();
  }

  private void factorAfter(Consumer<Cone> move, double mu) {
    smallCones.forEach(move);
    hinges.forEachGroup(
        group -> {
          for (double[] row : group.gram) {
            Arrays.fill(row, 0);
          }
          for (HingeBatch batch : group.batches) {
            move.accept(batch.sloped);
            move.accept(batch.flat);
            if (mu > 0) {
              batch.recentre(mu);
            }
            batch.linearise();
            if (!hinges.isLowRank()) {
              batch.addGram(group.gram, hinges.checkpoint);
            }
          }
        });
    matrix.clear();
    for (int k = 0; k < u.length; k++) {
      if (program.ridge()[k] > 0) {
        matrix.addOuter(program.ridge()[k], SparseVector.of(k, 1));
      }
    }
    addHinges();
    for (int j = 0; j < gradients.length; j++) {
      hinges.checkpoint.run();
      addInequality(j);
    }
    if (norm != null) {
      norm.addCurvature(matrix);
    }
    equations.factor(matrix, hinges.checkpoint);
  }

  private void addHinges() {
    if (matrix instanceof EnvelopeMatrix dense) {
      for (BatchGroup group : hinges.groups()) {
        dense.addCorner(group.gram);
      }
      for (HingeBatch batch : hinges.batches()) {
        addThreshold(batch, dense);
      }
    } else {
      for (HingeBatch batch : hinges.batches()) {
        hinges.checkpoint.run();
        batch.addOuterProducts(matrix, program.firstWeight());
      }
    }
  }

  private void addThreshold(HingeBatch batch, EnvelopeMatrix dense) {
    Threshold threshold = batch.sum.threshold();
    double[] coupling = batch.coupling;
    double slope = threshold.slope();
    int first = program.firstWeight();
    for (int j = 0; j < coupling.length; j++) {
      dense.add(first + j, threshold.variable(), batch.sum.sign() * slope * coupling[j]);
    }
    dense.add(
        threshold.variable(), threshold.variable(), slope * slope * coupling[coupling.length - 1]);
  }

  private void addInequality(int j) {
    Inequality inequality = program.inequalities().get(j);
    inequality.coefficients().addTo(scratch, 1);
    excess[j] = inequality.coefficients().dot(u) - inequality.limit();
    diagonal[j] = inequalities.slack[j] / inequalities.dual[j];
    for (HingeBatch batch : members.get(j)) {
      double share = batch.sum.share();
      batch.addToGradient(share, batch.gradient, scratch);
      excess[j] += share * batch.value;
      diagonal[j] += share * share * batch.priceResponse;
    }
    int[] support = gradients[j].indices();
    for (int k = 0; k < support.length; k++) {
      gradients[j].values()[k] = scratch[support[k]];
      scratch[support[k]] = 0;
    }
    matrix.addOuter(1 / diagonal[j], gradients[j]);
  }

  /** Finds the direction to the optimum of the linearised equations. */
  StepLimits predict() {
    for (Cone cone : smallCones) {
      cone.targetOptimum();
    }
    for (HingeBatch batch : hinges.batches()) {
      batch.targetOptimum();
    }
    return solve(1);
  }

  /** Finds the direction to the central path at μ, given the predictor's. */
  StepLimits correct(double mu, double secondOrder) {
    setTargets(cone -> cone.targetCentralPath(mu, secondOrder));
    return solve(1);
  }

  /** Finds the least change of the multipliers that removes the dual residual. */
  void repair() {
    setTargets(Cone::targetPresentProducts);
    solve(0);
  }

  private void setTargets(Consumer<Cone> aim) {
    smallCones.forEach(aim);
    hinges.forEachBatch(
        batch -> {
          aim.accept(batch.sloped);
          aim.accept(batch.flat);
          batch.sumTargets();
        });
  }

  /** Solves for the present targets, removing the given share of the primal residual. */
  private StepLimits solve(double primalShare) {
    double[] du = new double[u.length];
    for (int k = 0; k < du.length; k++) {
      du[k] = -program.cost()[k] - program.ridge()[k] * u[k];
    }
    for (HingeBatch batch : hinges.batches()) {
      batch.addToGradient(-batch.sum.cost(), batch.gradient, du);
      batch.addToGradient(-1, batch.dualSum, du);
    }
    double[] prices = new double[gradients.length];
    for (int j = 0; j < prices.length; j++) {
      double k = inequalities.target[j] / inequalities.dual[j];
      k += primalShare * (excess[j] + inequalities.slack[j]);
      for (HingeBatch batch : members.get(j)) {
        k += batch.sum.share() * (batch.targetResponse - batch.priceResponse * batch.sum.cost());
      }
      prices[j] = k / diagonal[j];
      gradients[j].addTo(du, -prices[j]);
    }
    if (norm != null) {
      norm.addRightSide(du);
    }
    change = equations.solve(matrix, du, u);
    return backSubstitute(prices);
  }

  /** Completes the direction from du and the multipliers that du = 0 would give. */
  private StepLimits backSubstitute(double[] prices) {
    for (int j = 0; j < prices.length; j++) {
      prices[j] += gradients[j].dot(change) / diagonal[j];
      inequalities.dualStep[j] = prices[j] - inequalities.dual[j];
      inequalities.slackStep[j] =
          (inequalities.target[j] - inequalities.slack[j] * prices[j]) / inequalities.dual[j];
    }
    if (norm != null) {
      norm.backSubstitute(change);
    }
    double[] plane = program.planeOf(change);
    hinges.forEachGroup(
        group -> {
          group.limits = new StepLimits();
          for (HingeBatch batch : group.batches) {
            hinges.checkpoint.run();
            Threshold threshold = batch.sum.threshold();
            double moved = threshold.slope() * change[threshold.variable()];
            batch.backSubstitute(plane, moved, batch.sum.price(prices));
            batch.sloped.measure(group.limits);
            batch.flat.measure(group.limits);
          }
        });
    StepLimits limits = new StepLimits();
    for (Cone cone : smallCones) {
      cone.measure(limits);
    }

    for (BatchGroup group : hinges.groups()) {
      limits.addHinges(group.limits);
    }
    return limits;
  }

  /** Takes a step, recentres the hinges that it leaves far below a given μ, and factors. */
  void advance(double primalStep, double dualStep, double mu) {
    for (int k = 0; k < u.length; k++) {
      u[k] += primalStep * change[k];
    }
    factorAfter(cone -> cone.advance(primalStep, dualStep), mu);
  }

  /** Returns the objective at the point last factored, with each hinge at its variable t. */
  double objective() {
    double total = 0;
    for (int k = 0; k < u.length; k++) {
      total += (program.cost()[k] + program.ridge()[k] * u[k] / 2) * u[k];
    }
    for (HingeBatch batch : hinges.batches()) {
      total += batch.sum.cost() * batch.value;
    }
    return total;
  }

  /** Returns a copy of the point last factored. */
  Iterate toIterate() {
    return new Iterate(
        u.clone(),
        objective(),
        inequalities.dual.clone(),
        excess.clone(),
        norm == null ? 0 : norm.price());
  }
}
