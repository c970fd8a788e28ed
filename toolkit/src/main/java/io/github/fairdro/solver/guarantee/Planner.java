package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.guarantee.Forecast.Choice;
import io.github.fairdro.solver.guarantee.Forecast.Prospect;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.LinearScore;
import io.github.fairdro.solver.smooth.LogisticFit;
import io.github.fairdro.solver.smooth.ModelFamily;
import io.github.fairdro.solver.smooth.SensitivityPenalty;
import io.github.fairdro.solver.smooth.SmoothedSample;
import io.github.fairdro.solver.smooth.Tilts;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes candidates from the fitting rows alone, and picks the plan with the best forecast. Of the
 * held-out rows it knows only how many there are.
 */
final class Planner {
  /** A plan, what it was made from, and the loss and overall rate that it is expected to end at. */
  private record Proposal(
      Plan<Hyperplane> plan, LinearScore base, SensitivityPenalty penalty, double loss, int rate) {
    Proposal orBetter(Proposal other) {
      return other.loss < loss ? other : this;
    }
  }

  /** The strengths of the sensitivity penalty that are tried, for each fitting row. */
  private static final double[] PENALTIES = {0.001, 0.003, 0.01, 0.02, 0.04, 0.08};

  /** A band around the boundary that takes less than this share of η is not worth narrowing. */
  private static final double HARMLESS_BAND = 0.1;

  private final Promise promise;
  private final ModelFamily family;
  private final Controls controls;
  private final LogisticFit regression;
  private final LinearScore logOdds;
  private final SmoothedSample sample;
  private final double[] shares;
  private final Forecast forecast;
  private Proposal best;

  Planner(
      Promise promise,
      ModelFamily family,
      FittingRows fitting,
      HoldOut holdOut,
      Controls controls) {
    this.promise = promise;
    this.family = family;
    this.controls = controls;
    regression = new LogisticFit(family.design(), fitting);
    logOdds = regression.solve(SensitivityPenalty.NONE, controls);
    sample = new SmoothedSample(fitting, logOdds.values());
    shares = sample.pooledShares(promise.strata().get(0));
    forecast = new Forecast(promise, sample, holdOut, controls.seed());
    Plan<Hyperplane> none = Plan.chain(List.of(), promise.comparisons(), promise.level());
    best = new Proposal(none, logOdds, SensitivityPenalty.NONE, Double.POSITIVE_INFINITY, 0);
  }

  /** Returns the best plan; if the time is up, the best so far, which may have no candidate. */
  Plan<Hyperplane> plan() {
    try {
      search();
    } catch (Stopped e) {
      controls.report("Out of time for candidates", Double.NaN, 0, 0.9);
    }
    return best.plan();
  }

  private void search() {
    Thresholds plain = thresholds(logOdds);
    int rate = plain.bestRate();
    best = propose(logOdds, SensitivityPenalty.NONE, rate);

    // A radius or a margin ε blurs the boundary into a band, whose rows count against both groups.
    // Smaller or fewer weights narrow it.
    Comparison pair = promise.comparisons().get(0);
    double band =
        (forecast.gap(plain, rate, pair) + forecast.gap(plain, rate, pair.reversed())) / 2;
    int penalties = band > HARMLESS_BAND * promise.eta() ? PENALTIES.length : 0;
    for (int k = 0, worse = 0; k < penalties && worse < 2 && !controls.mustStop(); k++) {
      controls.report("Making candidates", Double.NaN, 0, 0.1 * (k + 2));
      SensitivityPenalty penalty = family.sensitivityPenalty(PENALTIES[k] * sample.rows().size());
      Proposal proposal = propose(regression.solve(penalty, controls), penalty, rate);
      worse = proposal.loss() > best.loss() ? worse + 1 : 0;
      best = best.orBetter(proposal);
    }

    // Few rows call for a rate near 0 or 1, where other tilts are best.
    if (Math.abs(best.rate() - rate) > 2 && !controls.mustStop()) {
      best = best.orBetter(propose(best.base(), best.penalty(), best.rate()));
    }
  }

  private Proposal propose(LinearScore base, SensitivityPenalty penalty, int rate) {
    Tilts tilts =
        new Tilts(
            family.design(),
            sample,
            base,
            penalty,
            promise.strata(),
            Thresholds.RATES[rate],
            controls);
    List<Proposal> proposals = new ArrayList<>();
    List<LinearScore> middles = List.of(base);
    if (!promise.hasOneGap()) {
      // A line adapts to one group's lead. Differences beside that must be closed beforehand.
      List<LinearScore> path = tilts.equalising();
      proposals.add(choose(path.stream().map(this::thresholds).toList(), List.of(), base, penalty));
      middles = List.of(base, path.get(path.size() / 2 - 1), path.get(path.size() - 2));
    }
    int group = forecast.smallestGroup();
    for (LinearScore middle : middles) {
      if (proposals.isEmpty() || !controls.mustStop()) {
        List<Thresholds> line =
            CandidateLine.of(
                angle -> thresholds(tilts.turned(middle, group, angle)),
                group,
                rate,
                promise,
                forecast,
                new Workers(controls.threads()));
        List<Plan<Choice>> lines = PlanMenu.lines(line, group, promise, forecast.constantLoss());
        proposals.add(choose(line, lines, base, penalty));
      }
    }
    return proposals.stream().reduce(Proposal::orBetter).orElseThrow();
  }

  /** Returns the best among some lines and the chains through the same scores. */
  private Proposal choose(
      List<Thresholds> scores,
      List<Plan<Choice>> lines,
      LinearScore base,
      SensitivityPenalty penalty) {
    List<Plan<Choice>> plans =
        new ArrayList<>(PlanMenu.chains(scores, promise, forecast.constantLoss()));
    plans.addAll(lines);
    Prospect chosen = forecast.best(scores, plans, controls);
    List<Hyperplane> candidates =
        chosen.plan().candidates().stream()
            .map(at -> family.finished(scores.get(at.score()).classifier(at.rate())))
            .filter(Hyperplane::isFinite)
            .toList();
    Plan<Hyperplane> plan = new Plan<>(candidates, chosen.plan().sequences());
    return new Proposal(plan, base, penalty, chosen.loss(), chosen.rate());
  }

  private Thresholds thresholds(LinearScore score) {
    controls.checkpoint();
    return new Thresholds(promise, sample, shares, family.nearest(score));
  }
}
