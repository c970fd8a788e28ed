package io.github.fairdro.experiment.internal;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.FairData.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fits of a comparison: every method on every trial's split.
 *
 * @param block how many trials in a row share their test rows
 */
public record TrialPlan(IntFunction<Split> splits, int trials, int block, List<Method> methods) {
  /** Every outcome is kept in memory. */
  private static final int MOST_OUTCOMES = 1_000_000;

  /** One method's fit, and the amounts of shift at which it is evaluated. */
  private record MethodRun(Method method, List<Double> amounts) {}

  public static int checkedRepeats(int count) {
    if (count < 1 || count > MOST_OUTCOMES) {
      throw refusal("The number of repeats is %,d. Ask for 1 to %,d.", count, MOST_OUTCOMES);
    }
    return count;
  }

  public static List<Double> checkedValues(String what, double... values) {
    // Adding 0.0 makes −0.0 and 0.0 one value.
    List<Double> list = Arrays.stream(values).map(value -> value + 0.0).boxed().toList();
    if (list.isEmpty()) {
      throw refusal("No %s was given. Give at least one.", what);
    }
    if (list.contains(Double.NaN) || list.stream().distinct().count() < list.size()) {
      throw refusal("A %s is NaN or repeated. Give each once, as a number.", what);
    }
    return list;
  }

  public List<MethodOutcomes> run(Schedule schedule) {
    return run(schedule, new Perturbation.Unshifted(), List.of(Double.NaN));
  }

  public List<MethodOutcomes> run(Schedule schedule, Perturbation shift, List<Double> amounts) {
    long outcomes = (long) trials * methods.size() * amounts.size();
    if (outcomes > MOST_OUTCOMES) {
      throw refusal(
          "The run would have %,d outcomes, but the limit is %,d. Use fewer repeats or values.",
          outcomes, MOST_OUTCOMES);
    }
    List<MethodRun> jobs = new ArrayList<>();
    for (Method method : methods) {
      if (shift.changesTraining()) {
        amounts.forEach(amount -> jobs.add(new MethodRun(method, List.of(amount))));
      } else {
        jobs.add(new MethodRun(method, amounts));
      }
    }
    List<SharedSplit> shared =
        IntStream.range(0, trials).mapToObj(trial -> new SharedSplit(trial, jobs.size())).toList();
    long shiftSeed = Schedule.derive(schedule.seed(), -1);
    List<List<Outcome>> done =
        schedule.run(
            trials * jobs.size(),
            index -> {
              int trial = index / jobs.size();
              long seed = Schedule.derive(shiftSeed, trial);
              return fit(
                  jobs.get(index % jobs.size()), trial, shared.get(trial).take(), shift, seed);
            });
    return lines(jobs, done);
  }

  private static List<Outcome> fit(
      MethodRun job, int trial, Split split, Perturbation shift, long seed) {
    try {
      FairClassifier model =
          job.method().fit(trial, shift.training(split.train(), job.amounts().get(0), seed));
      return job.amounts().stream().map(t -> shift.test(model, split.test(), t, seed)).toList();
    } catch (RuntimeException e) {
      return Collections.nCopies(job.amounts().size(), Outcome.failed(e));
    }
  }

  private List<MethodOutcomes> lines(List<MethodRun> jobs, List<List<Outcome>> done) {
    List<MethodOutcomes> lines = new ArrayList<>();
    for (int j = 0; j < jobs.size(); j++) {
      MethodRun job = jobs.get(j);
      for (int a = 0; a < job.amounts().size(); a++) {
        List<Outcome> outcomes = new ArrayList<>();
        for (int trial = 0; trial < trials; trial++) {
          outcomes.add(done.get(trial * jobs.size() + j).get(a));
        }
        Method method = job.method();
        lines.add(
            new MethodOutcomes(
                method.name(), method.value(), job.amounts().get(a), outcomes, block));
      }
    }
    return lines;
  }

  /** A split that is drawn for its first job and forgotten after its last, to spare memory. */
  private final class SharedSplit {
    private final int trial;
    private int jobsLeft;
    private @Nullable Split split;

    SharedSplit(int trial, int jobs) {
      this.trial = trial;
      this.jobsLeft = jobs;
    }

    synchronized Split take() {
      Split drawn = split == null ? splits.apply(trial) : split;
      split = --jobsLeft > 0 ? drawn : null;
      return drawn;
    }
  }
}
