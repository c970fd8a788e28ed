package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * The conditions under which the paper's experiments run.
 *
 * @param only the names of the methods to run, or none for all
 */
record Setup(Scale scale, List<String> only, Schedule schedule) {
  static Stream<Method> single(String name, Trainer trainer) {
    return Stream.of(Method.of(name, Double.NaN, trainer));
  }

  static Stream<Method> sweep(String name, DoubleFunction<Trainer> trainerAt, double... values) {
    return Arrays.stream(values).mapToObj(value -> Method.of(name, value, trainerAt.apply(value)));
  }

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

  Plan plan(LongFunction<Split> draws, int trials, List<Stream<Method>> offered) {
    return new Plan(trial -> draws.apply(seedOf(trial)), trials, 1, choose(offered));
  }

  long seedOf(int trial) {
    return Schedule.derive(schedule.seed(), trial);
  }
}
