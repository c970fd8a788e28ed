package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.TrialPlan;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * The conditions under which the paper's experiments run.
 *
 * @param only the names of the methods to run, or none for all
 */
public record StudySetup(StudySize size, List<String> only, Schedule schedule) {

  /** Returns the methods that were asked for, and refuses a name that is not among them. */
  List<Method> choose(List<Stream<Method>> offered) {
    List<Method> all = offered.stream().flatMap(methods -> methods).toList();
    List<String> names = all.stream().map(Method::name).distinct().toList();
    for (String name : only) {
      if (!names.contains(name)) {
        throw refusal(
            "This experiment has no method %s. Its methods are %s.",
            Words.quote(name), Words.quoteAll(names));
      }
    }
    return all.stream().filter(method -> only.isEmpty() || only.contains(method.name())).toList();
  }

  TrialPlan plan(LongFunction<Split> draws, int trials, List<Stream<Method>> offered) {
    return new TrialPlan(trial -> draws.apply(seedOf(trial)), trials, 1, choose(offered));
  }

  List<MethodOutcomes> run(LongFunction<Split> draws, int trials, List<Stream<Method>> offered) {
    return plan(draws, trials, offered).run(schedule);
  }

  long seedOf(int trial) {
    return Schedule.derive(schedule.seed(), trial);
  }
}
