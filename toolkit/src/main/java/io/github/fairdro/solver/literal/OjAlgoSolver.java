package io.github.fairdro.solver.literal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/** Hands linear and mixed binary programs to ojAlgo, within the time that one fit may take. */
final class OjAlgoSolver {
  /** The time of a fit that has no limit of its own, at effort 1. */
  private static final double DEFAULT_SECONDS = 60;

  /** ojAlgo's share of a time limit. The default engine needs the rest, to prove the bound. */
  private static final double SHARE = 0.8;

  /**
   * ojAlgo rounds the limit of a row of binaries as an exact decimal, where 13 × (1/13) is above 1.
   * With a slack below its own tolerance, it calls feasible programs infeasible.
   */
  private static final double DECIMAL_SLACK = 1e-6;

  /** How long after its own time limit ojAlgo may take to hand over the best point that it has. */
  private static final double GRACE_SECONDS = 0.1;

  /** On big-M rows these cut off optima. No value is further than ½ from a whole number. */
  private static final IntegerStrategy.GMICutConfiguration NO_GOMORY_CUTS =
      new IntegerStrategy.GMICutConfiguration().withFractionality(0.5);

  /** One thread, so that ties always fall the same way; depth first, for early answers. */
  @SuppressWarnings("unchecked") // ojAlgo takes its comparators as varargs.
  private static final IntegerStrategy BRANCHING =
      IntegerStrategy.DEFAULT
          .withParallelism(() -> 1)
          .withPriorityDefinitions(NodeKey.DEPTH_FIRST_SEARCH)
          .withGMICutConfiguration(NO_GOMORY_CUTS)
          .withGapTolerance(NumberContext.of(9, 10));

  private final Controls controls;
  private final double allowed;
  private int solves;

  OjAlgoSolver(Controls controls) {
    this.controls = controls;
    double limit = controls.limitSeconds();
    allowed = Double.isFinite(limit) ? SHARE * limit : DEFAULT_SECONDS * controls.effort();
  }

  double fractionDone() {
    return Math.min(1, controls.elapsedSeconds() / allowed);
  }

  boolean mustStop() {
    return controls.mustStop() || fractionDone() >= 1;
  }

  int solves() {
    return solves;
  }

  /** Minimises under the rows body ≤ 0. The point that comes back has not been checked. */
  Optional<double[]> minimise(List<Variable> variables, Affine objective, List<Affine> bodies) {
    // Every program here has a solution. ojAlgo's sparse simplex misses it less often than its
    // dense one, and seldom on the same program.
    Supplier<ExpressionsBasedModel> model = () -> model(variables, objective, bodies);
    Optional<double[]> point = minimise(model, true);
    return point.isPresent() || mustStop() ? point : minimise(model, null);
  }

  /**
   * Solves on a thread of its own. While ojAlgo sets a program up, which can take seconds, it looks
   * at neither the clock nor an interrupt; the fit then goes on without it, and it stops by itself.
   */
  private Optional<double[]> minimise(
      Supplier<ExpressionsBasedModel> maker, @Nullable Boolean sparse) {
    solves++;
    // A floor, so that an answer found at the last moment can still have its margins widened.
    double deadline = Math.max(controls.elapsedSeconds() + 0.1, allowed);
    FutureTask<Optimisation.Result> solve =
        new FutureTask<>(
            () -> {
              ExpressionsBasedModel model = maker.get();
              model.options.sparse = sparse;
              model.options.time_abort = Math.max(1, millisecondsUntil(deadline));
              model.options.time_suffice = model.options.time_abort;
              model.options.integer(BRANCHING);
              return model.minimise();
            });
    Thread thread = new Thread(solve, "fairdro-ojalgo");
    thread.setDaemon(true);
    thread.start();
    try {
      return pointOf(solve.get(millisecondsUntil(deadline + GRACE_SECONDS), MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("ojAlgo failed on the literal program. Use Engine.FAST.", e);
    } finally {
      solve.cancel(true);
    }
  }

  private long millisecondsUntil(double seconds) {
    return (long) (1000 * Math.min(seconds - controls.elapsedSeconds(), Integer.MAX_VALUE));
  }

  private static Optional<double[]> pointOf(Optimisation.Result result) {
    double[] point = IntStream.range(0, result.size()).mapToDouble(result::doubleValue).toArray();
    boolean usable =
        result.getState().isFeasible() && Arrays.stream(point).allMatch(Double::isFinite);
    return usable ? Optional.of(point) : Optional.empty();
  }

  private static ExpressionsBasedModel model(
      List<Variable> variables, Affine objective, List<Affine> bodies) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (Variable variable : variables) {
      var column = model.addVariable(variable.name()).integer(variable.binary());
      if (Double.isFinite(variable.lower())) {
        column.lower(variable.lower());
      }
      if (Double.isFinite(variable.upper())) {
        column.upper(variable.upper());
      }
    }
    expression(model, objective).weight(1);
    for (Affine body : bodies) {
      double slack = body.usesOnly(index -> variables.get(index).binary()) ? DECIMAL_SLACK : 0;
      expression(model, body).upper(slack - body.constant());
    }
    return model;
  }

  private static Expression expression(ExpressionsBasedModel model, Affine sum) {
    Expression expression = model.addExpression();
    for (int term = 0; term < sum.size(); term++) {
      expression.add(sum.variable(term), sum.coefficient(term));
    }
    return expression;
  }
}
