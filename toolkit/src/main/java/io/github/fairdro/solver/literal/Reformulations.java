package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import io.github.fairdro.solver.literal.Expectation.TermMean;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The five reformulation theorems of Wang, Nguyen and Hanasusanto, one method each, for any number
 * of groups and any criterion. Below, s = w·x + b, r ≥ ‖scale ∘ w‖*, and means are weighted. With
 * costs, the objective multiplies each t by the cost of its label. A row of weight 0 and an empty
 * cell change no expectation, and are left out.
 */
public final class Reformulations {
  private final ConicProgram program;
  private final Problem problem;
  private final Rows rows;
  private final TermWriter terms;
  private final Expectation loss;
  private final int[] cells;

  private Reformulations(
      String title, Problem problem, Rows rows, List<String> featureNames, SizeLimit limit) {
    this.program = new ConicProgram(title, limit);
    this.problem = problem;
    this.rows = rows;
    this.terms = new TermWriter(program, problem, rows, featureNames);
    this.loss = Expectation.ofLoss(rows, problem.costs());
    this.cells = IntStream.range(0, rows.cellCount()).filter(c -> rows.cellWeight(c) > 0).toArray();
  }

  /** Returns the program of the theorem that covers a problem. */
  public static ConicProgram of(
      Problem problem, Rows rows, List<String> featureNames, SizeLimit limit) {
    limit.check(rows);
    Function<String, Reformulations> start =
        title -> new Reformulations(title, problem, rows, featureNames, limit);
    boolean flips = problem.ambiguity().allowsFlips();
    if (!(problem.loss() instanceof Loss.Eps eps)) {
      return flips
          ? start.apply("HDRFC reformulation with flips").hingeWithFlips()
          : start.apply("HDRFC reformulation").hinge();
    }
    if (problem.ambiguity().marginals() > 0) {
      return start.apply("ε-DRFC reformulation with uncertain shares").epsWithShares(eps.epsilon());
    }
    return flips
        ? start.apply("ε-DRFC reformulation with flips").epsWithFlips(eps.epsilon())
        : start.apply("ε-DRFC reformulation").eps(eps.epsilon());
  }

  /**
   * Theorem 3.5. The paper prints M·t − 1 in the first row, for M·t − ε.
   *
   * <pre>
   * min  mean(t)   over binary t, λ↑, λ↓ and ‖w‖* ≤ 1
   *      −yᵢsᵢ + ρr + ε ≤ M·tᵢ
   *         sᵢ + ρr + ε ≤ M·λ↑ᵢ
   *        −sᵢ + ρr     ≤ M·λ↓ᵢ
   *      mean(λ↑ over g) + mean(λ↓ over g′) − 1 ≤ η
   * </pre>
   */
  private ConicProgram eps(double epsilon) {
    TermWriter.Epigraph indicators = terms.indicators(epsilon);
    program.minimise(mean(loss, indicators));
    return withFairness(gap -> mean(gap, indicators));
  }

  /**
   * Theorem 4.3.
   *
   * <pre>
   * min  mean(t)   over t, λ↑, λ↓ ≥ 0
   *      1 − yᵢsᵢ + ρr ≤ tᵢ
   *      1 +   sᵢ + ρr ≤ λ↑ᵢ
   *      1 −   sᵢ + ρr ≤ λ↓ᵢ
   *      mean(λ↑ over g) + mean(λ↓ over g′) − 1 ≤ ζ
   * </pre>
   */
  private ConicProgram hinge() {
    TermWriter.Epigraph hinges = terms.hinges();
    program.minimise(mean(loss, hinges));
    return withFairness(gap -> mean(gap, hinges));
  }

  /**
   * Theorem 5.1: {@link #hinge} with each mean replaced by its {@link #transportDual}. Both pieces
   * of a hinge get a row there, so the program has no binary variable, whatever the paper calls it.
   *
   * <pre>
   * min  dual((1 − y_c·sᵢ + ρᵢc·r)₊)   for the label y_c of cell c, and the radius ρᵢc left there
   *      dual((1 + sᵢ + ρᵢc·r)₊ over g, and (1 − sᵢ + ρᵢc·r)₊ over g′) − 1 ≤ ζ
   * </pre>
   */
  private ConicProgram hingeWithFlips() {
    program.minimise(transportDual(loss, terms.hingePieces()));
    return withFairness(gap -> transportDual(gap, terms.hingePieces()));
  }

  /**
   * Theorem D.1: {@link #eps} with each mean replaced by its {@link #transportDual}. A row has one
   * indicator for each cell that it can reach, with that cell's label and not the observed one.
   *
   * <pre>
   * min  dual(t)   over binary t, λ↑, λ↓ and ‖w‖* ≤ 1, with the radius ρᵢc that is left in cell c
   *      −y_c·sᵢ + ρᵢc·r + ε ≤ M·tᵢc
   *           sᵢ + ρᵢc·r + ε ≤ M·λ↑ᵢc
   *          −sᵢ + ρᵢc·r     ≤ M·λ↓ᵢc
   *      dual(λ↑ over g, and λ↓ over g′) − 1 ≤ η
   * </pre>
   */
  private ConicProgram epsWithFlips(double epsilon) {
    TermWriter.Epigraph indicators = terms.indicators(epsilon);
    TermWriter.AffinePieces pieces = (term, row, cell) -> List.of(indicators.of(term, row, cell));
    program.minimise(transportDual(loss, pieces));
    return withFairness(gap -> transportDual(gap, pieces));
  }

  /**
   * Theorem B.1: the rows of {@link #eps}, under the dual of the χ² worst case (Lemma B.2). The
   * paper's r and s are called root and rate here.
   *
   * <pre>
   * min  (δ + 2)ζ − θ − 2 Σ p̂_c root_c   over ζ ≥ 0
   *      mean(t over c) ≤ rate_c
   *      rate_c + θ ≤ ζ
   *      ‖(2 root_c, rate_c + θ)‖₂ ≤ 2ζ − rate_c − θ
   * </pre>
   */
  private ConicProgram epsWithShares(double epsilon) {
    TermWriter.Epigraph indicators = terms.indicators(epsilon);
    Affine zeta = program.add(Variable.nonNegative("zeta"));
    Affine theta = program.add(Variable.free("theta"));
    Affine.SumBuilder objective =
        new Affine.SumBuilder().add(problem.ambiguity().marginals() + 2, zeta).add(-1, theta);
    for (int cell : cells) {
      String name = ProgramNames.cell(cell);
      Affine root = program.add(Variable.free("root_" + name));
      Affine rate = program.add(Variable.free("rate_" + name));
      Affine shifted = rate.plus(theta);
      objective.add(-2 * share(cell), root);
      program.require(
          "cell_" + name, mean(Expectation.ofLoss(rows, problem.costs(), cell), indicators), rate);
      program.require("domain_" + name, shifted, zeta);
      program.requireCone(
          "chi_" + name, List.of(root.times(2), shifted), zeta.times(2).minus(shifted));
    }
    program.minimise(objective.total());
    return withFairness(gap -> mean(gap, indicators));
  }

  private ConicProgram withFairness(Function<Expectation, Affine> worstCase) {
    Affine limit = Affine.ZERO.plus(problem.loss().limit());
    for (Expectation gap : Expectation.ofGaps(problem, rows)) {
      program.require("fair_" + gap.name(), worstCase.apply(gap).plus(-1), limit);
    }
    return program;
  }

  /** The worst case under absolute trust: every row stays in its cell. */
  private Affine mean(Expectation expectation, TermWriter.Epigraph epigraph) {
    Affine.SumBuilder sum = new Affine.SumBuilder();
    for (int row = 0; row < rows.size(); row++) {
      TermMean termMean = expectation.means().get(rows.cell(row));
      if (termMean != null && rows.weight(row) > 0) {
        sum.add(
            rows.weight(row) / termMean.total(), epigraph.of(termMean.term(), row, rows.cell(row)));
      }
    }
    return sum.total();
  }

  /**
   * The worst case under flips, by Lemma 5.2 (strong duality).
   *
   * <pre>
   * mean(ν) + Σ p̂_c μ_c − (1 − γ)θ   with θ ≥ 0 and
   * f(i, c) ≤ νᵢ + μ_c − θ·[c is row i's cell]   for each cell c that row i can reach,
   * </pre>
   *
   * where f is the cell's term over the share of the rows that it is averaged over, or 0.
   */
  private Affine transportDual(Expectation expectation, TermWriter.AffinePieces pieces) {
    String name = expectation.name();
    Affine theta = program.add(Variable.nonNegative("theta_" + name));
    Affine.SumBuilder value =
        new Affine.SumBuilder().add(problem.ambiguity().flips().share() - 1, theta);
    Affine[] mu = new Affine[rows.cellCount()];
    for (int cell : cells) {
      mu[cell] = program.add(Variable.free("mu_" + name + "_" + ProgramNames.cell(cell)));
      value.add(share(cell), mu[cell]);
    }
    for (int row = 0; row < rows.size(); row++) {
      if (rows.weight(row) == 0) {
        continue;
      }
      Affine nu = program.add(Variable.free("nu_" + name + "_" + row));
      value.add(rows.weight(row) / rows.totalWeight(), nu);
      for (int cell : cells) {
        if (terms.radiusLeft(row, cell) >= 0) {
          Affine price = nu.plus(mu[cell]).minus(cell == rows.cell(row) ? theta : Affine.ZERO);
          requireAtMostPrice(expectation, pieces, row, cell, price);
        }
      }
    }
    return value.total();
  }

  /** Requires f(row, cell) ≤ price, one row for each piece of f. */
  private void requireAtMostPrice(
      Expectation expectation, TermWriter.AffinePieces pieces, int row, int cell, Affine price) {
    String index = expectation.name() + "_" + row + "_" + ProgramNames.cell(cell);
    TermMean termMean = expectation.means().get(cell);
    if (termMean == null) {
      program.require("floor_" + index, Affine.ZERO, price);
      return;
    }
    for (Affine piece : pieces.of(termMean.term(), row, cell)) {
      String family = piece.size() == 0 ? "floor_" : "move_";
      program.require(family + index, piece, price.times(termMean.total() / rows.totalWeight()));
    }
  }

  private double share(int cell) {
    return rows.cellWeight(cell) / rows.totalWeight();
  }
}
