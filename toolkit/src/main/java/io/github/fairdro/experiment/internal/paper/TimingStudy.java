package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.experiment.internal.Method.single;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.Published;
import io.github.fairdro.experiment.internal.Estimate;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Outcome;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.TableBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Table 4: the wall time of one fit, audit included, with one fit at a time on one thread. */
public record TimingStudy(StudySetup setup) {
  private static final List<Integer> SIZES = List.of(50, 100, 250, 500, 750, 1000);

  private record TimedOutcome(double seconds, Outcome outcome) {}

  /** The line's value is the number of rows. */
  private record TimingRow(MethodOutcomes line, double seconds) {}

  public List<StudyTable> run(List<PaperData> sources) {
    List<Method> methods =
        setup.choose(
            List.of(
                single("HFC", FairDRO.hinge().radius(0)),
                single("HDRFC", FairDRO.hinge()),
                single("ε-FC", setup.size().eps().radius(0)),
                single("ε-DRFC", setup.size().eps()),
                single("DOB+", Baselines.dobPlus()),
                single("DRFLR", Baselines.drflr())));
    StagedProgress stages = new StagedProgress(setup.schedule().withThreads(1), sources.size());
    return sources.stream()
        .map(source -> rowsOf(source, methods, stages.next(source.name(), 1)))
        .toList();
  }

  private StudyTable rowsOf(PaperData source, List<Method> methods, Schedule schedule) {
    FairData pool = source.splits().apply(setup.seedOf(0)).train();
    List<Integer> sizes = SIZES.stream().filter(size -> size <= pool.size()).toList();
    int perRound = methods.size() * sizes.size();
    int trials = setup.size().timings();
    // Round 0 is not counted: it lets the just-in-time compiler see every method.
    List<TimedOutcome> fits =
        schedule.run(
            (trials + 1) * perRound,
            k ->
                time(
                    methods.get(k % perRound / sizes.size()),
                    pool.sample(sizes.get(k % sizes.size()), setup.seedOf(1 + k / perRound))));
    List<TimingRow> cells = new ArrayList<>();
    for (int k = 0; k < perRound; k++) {
      int cell = k;
      List<TimedOutcome> own =
          IntStream.rangeClosed(1, trials).mapToObj(t -> fits.get(t * perRound + cell)).toList();
      int rows = sizes.get(k % sizes.size());
      List<Outcome> outcomes = own.stream().map(TimedOutcome::outcome).toList();
      MethodOutcomes line =
          new MethodOutcomes(methods.get(k / sizes.size()).name(), rows, Double.NaN, outcomes, 1);
      double[] seconds = own.stream().mapToDouble(TimedOutcome::seconds).toArray();
      cells.add(new TimingRow(line, Estimate.mean(seconds)));
    }
    Table table =
        new TableBuilder<>("", cells)
            .text("method", cell -> cell.line().method())
            .count("rows", cell -> (int) cell.line().value())
            .figure("seconds", TimingRow::seconds)
            .count("fits", cell -> trials)
            .count("constant", cell -> cell.line().count(Outcome::constant))
            .count("proven", cell -> cell.line().count(Outcome::proven))
            .count("failed", cell -> cell.line().count(Outcome::hasFailed))
            .first("data", source.name());
    List<String> warnings =
        cells.stream()
            .flatMap(cell -> cell.line().failures().stream())
            .map(failure -> source.name() + ", " + failure)
            .toList();
    return new StudyTable(table, warnings).beside(Published.timing(), "rows");
  }

  private static TimedOutcome time(Method method, FairData data) {
    long start = System.nanoTime();
    try {
      FairClassifier model = method.fit(0, data);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new TimedOutcome(seconds, Outcome.of(model, model.evaluate(data)));
    } catch (RuntimeException e) {
      return new TimedOutcome(Double.NaN, Outcome.failed(e));
    }
  }
}
