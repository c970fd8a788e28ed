package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.Program.NONE;

import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.convex.Hinges.Lane;
import io.github.fairdro.solver.convex.Program.Inequality;
import io.github.fairdro.solver.convex.Program.Threshold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The iterate and its Newton equations. Once the hinges are eliminated, inequality j says that its
 * new multiplier is (B·du + k) / e. Eliminating those too leaves a small positive semidefinite
 * system in du.
 */
final class NewtonSystem {

  final Program program;
  final Hinges hinges;
  final double[] u;

  /** The inequalities' slacks and multipliers. */
  final Orthant inequalities;

  /** By how much each inequality's left side exceeds its limit, at the point last factored. */
  final double[] excess;

  /** The duality gap on the central path at μ = 1. */
  final double barrierWeight;

  final @Nullable SecondOrderCone norm;
  private final List<Cone> smallCones = new ArrayList<>();
  private final List<List<HingeBatch>> members = new ArrayList<>();
  private final EnvelopeMatrix matrix;
  private final int[][] supports;
  private final double[][] gradients;
  private final double[] softness;

  private final double[] scratch;
  private double[] change;

  /** Starts at the given variables and multipliers, with every cone on the central path at μ. */
  NewtonSystem(Program program, Hinges hinges, Start start) {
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
    barrierWeight =
        smallCones.stream().mapToDouble(Cone::barrierWeight).sum()
            + 2 * hinges.batches().stream().mapToDouble(batch -> batch.flat.barrierWeight()).sum();
    matrix = new EnvelopeMatrix(program.envelope());
    supports = new int[count][];
    Arrays.setAll(supports, this::support);
    gradients = new double[count][];
    Arrays.setAll(gradients, j -> new double[supports[j].length]);
    softness = new double[count];
    excess = new double[count];
    scratch = new double[u.length];
    change = new double[u.length];
    double[] plane = planeOf(u);
    hinges.forEachBatch(
        batch ->
            batch.start(
                plane, batch.sum.threshold().at(u), Program.priceOf(batch.sum, multipliers), mu));
  }

  /** Returns the variables that an inequality depends on, ascending. */
  private int[] support(int j) {
    int[] own = program.inequalities().get(j).variables().clone();
    if (members.get(j).isEmpty()) {
      Arrays.sort(own);
      return own;
    }
    boolean[] used = new boolean[u.length];
    Arrays.fill(used, program.firstWeight(), u.length, true);
    for (int variable : own) {
      used[variable] = true;
    }
    members.get(j).forEach(batch -> used[batch.sum.threshold().variable()] = true);
    return IntStream.range(0, u.length).filter(k -> used[k]).toArray();
  }

  void forEachCone(Consumer<Cone> action) {
    smallCones.forEach(action);
    for (HingeBatch batch : hinges.batches()) {
      action.accept(batch.sloped);
      action.accept(batch.flat);
    }
  }

  /** Builds and factors the matrix at the present point. */
  void factor() {
    factorAfter(cone -> {}, 0);
  }

  Stride factorAndPredict() {
    factor();
    return predict();
  }

  private void factorAfter(Consumer<Cone> move, double mu) {
    smallCones.forEach(move);
    hinges.forEachLane(
        lane -> {
          for (double[] row : lane.gram) {
            Arrays.fill(row, 0);
          }
          for (HingeBatch batch : lane.batches) {
            move.accept(batch.sloped);
            move.accept(batch.flat);
            if (mu > 0) {
              batch.rescue(mu);
            }
            batch.linearise(lane.gram);
          }
        });
    matrix.clear();
    hinges.lanes().forEach(lane -> matrix.addCorner(lane.gram));
    hinges.batches().forEach(this::addThreshold);
    for (int j = 0; j < supports.length; j++) {
      addInequality(j);
    }
    if (norm != null) {
      norm.addCurvature(matrix);
    }
    matrix.factor();
  }

  private void addThreshold(HingeBatch batch) {
    Threshold threshold = batch.sum.threshold();
    double[] coupling = batch.coupling;
    double slope = threshold.slope();
    int first = program.firstWeight();
    for (int j = 0; j < coupling.length; j++) {
      matrix.add(first + j, threshold.variable(), batch.sum.sign() * slope * coupling[j]);
    }
    matrix.add(
        threshold.variable(), threshold.variable(), slope * slope * coupling[coupling.length - 1]);
  }

  private void addInequality(int j) {
    Inequality inequality = program.inequalities().get(j);
    for (int k = 0; k < inequality.variables().length; k++) {
      scratch[inequality.variables()[k]] += inequality.coefficients()[k];
    }
    excess[j] = inequality.linearPart(u) - inequality.limit();
    softness[j] = inequalities.slack[j] / inequalities.dual[j];
    for (HingeBatch batch : members.get(j)) {
      double share = batch.sum.share();
      batch.spread(share, batch.gradient, scratch);
      excess[j] += share * batch.value;
      softness[j] += share * share * batch.give;
    }
    for (int k = 0; k < supports[j].length; k++) {
      gradients[j][k] = scratch[supports[j][k]];
      scratch[supports[j][k]] = 0;
    }
    matrix.addOuter(1 / softness[j], supports[j], gradients[j]);
  }

  /** Finds the direction to the optimum of the linearised equations. */
  Stride predict() {
    smallCones.forEach(Cone::aimAtOptimum);
    hinges.batches().forEach(HingeBatch::aimAtOptimum);
    return solve(1);
  }

  /** Finds the direction to the central path at μ, given the predictor's. */
  Stride correct(double mu, double secondOrder) {
    aimAll(cone -> cone.aimAtCentre(mu, secondOrder));
    return solve(1);
  }

  /** Finds the least change of the multipliers that removes the dual residual. */
  void repair() {
    aimAll(Cone::aimAtPresent);
    solve(0);
  }

  private void aimAll(Consumer<Cone> aim) {
    smallCones.forEach(aim);
    hinges.forEachBatch(
        batch -> {
          aim.accept(batch.sloped);
          aim.accept(batch.flat);
          batch.weighTargets();
        });
  }

  /** Solves for the present targets, removing the given share of the primal residual. */
  private Stride solve(double primalShare) {
    double[] du = new double[u.length];
    Arrays.setAll(du, k -> -program.cost()[k]);
    for (HingeBatch batch : hinges.batches()) {
      batch.spread(-batch.sum.cost(), batch.gradient, du);
      batch.spread(-1, batch.pull, du);
    }
    double[] prices = new double[supports.length];
    for (int j = 0; j < prices.length; j++) {
      double k = inequalities.target[j] / inequalities.dual[j];
      k += primalShare * (excess[j] + inequalities.slack[j]);
      for (HingeBatch batch : members.get(j)) {
        k += batch.sum.share() * (batch.drift - batch.give * batch.sum.cost());
      }
      prices[j] = k / softness[j];
      for (int l = 0; l < supports[j].length; l++) {
        du[supports[j][l]] -= prices[j] * gradients[j][l];
      }
    }
    if (norm != null) {
      norm.addPull(du);
    }
    change = matrix.solve(du);
    return follow(prices);
  }

  /** Completes the direction from du and the multipliers that du = 0 would give. */
  private Stride follow(double[] prices) {
    for (int j = 0; j < prices.length; j++) {
      double along = 0;
      for (int l = 0; l < supports[j].length; l++) {
        along += gradients[j][l] * change[supports[j][l]];
      }
      prices[j] += along / softness[j];
      inequalities.dualStep[j] = prices[j] - inequalities.dual[j];
      inequalities.slackStep[j] =
          (inequalities.target[j] - inequalities.slack[j] * prices[j]) / inequalities.dual[j];
    }
    if (norm != null) {
      norm.follow(change);
    }
    double[] plane = planeOf(change);
    hinges.forEachLane(
        lane -> {
          lane.stride = new Stride();
          for (HingeBatch batch : lane.batches) {
            Threshold threshold = batch.sum.threshold();
            double moved = threshold.slope() * change[threshold.variable()];
            batch.follow(plane, moved, Program.priceOf(batch.sum, prices));
            batch.sloped.measure(lane.stride);
            batch.flat.measure(lane.stride);
          }
        });
    Stride stride = new Stride();
    smallCones.forEach(cone -> cone.measure(stride));

    for (Lane lane : hinges.lanes()) {
      stride.addHinges(lane.stride);
    }
    return stride;
  }

  /** Takes a step, rescues the hinges that it leaves far below a given μ, and factors. */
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
      total += program.cost()[k] * u[k];
    }
    for (HingeBatch batch : hinges.batches()) {
      total += batch.sum.cost() * batch.value;
    }
    return total;
  }

  /** Returns a copy of the point last factored. */
  Guess toGuess() {
    return new Guess(
        u.clone(), inequalities.dual.clone(), excess.clone(), norm == null ? 0 : norm.price());
  }

  private double[] planeOf(double[] variables) {
    return Arrays.copyOfRange(variables, program.firstWeight(), variables.length);
  }
}
