package io.github.fairdro.experiment;

import static io.github.fairdro.experiment.Setup.single;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Table 4: the wall time of one fit, audit included, with one fit at a time on one thread. */
record TimingStudy(Setup setup) {
  private static final List<Integer> SIZES = List.of(50, 100, 250, 500, 750, 1000);

  private record Timed(double seconds, Outcome outcome) {}

  private record Cell(int rows, Line line, double seconds) {}

  Reproduction run(List<Source> sources) {
    List<Method> methods =
        setup.choose(
            List.of(
                single("HFC", FairDRO.hinge().radius(0)),
                single("HDRFC", FairDRO.hinge()),
                single("ε-FC", setup.scale().eps().radius(0)),
                single("ε-DRFC", setup.scale().eps()),
                single("DOB+", Baselines.dobPlus()),
                single("DRFLR", Baselines.drflr())));
    Stages stages = new Stages(setup.schedule().withThreads(1), sources.size());
    return Reproduction.of(
        "Table 4",
        sources.stream()
            .map(source -> rowsOf(source, methods, stages.next(source.name(), 1)))
            .toList());
  }

  private Reproduction rowsOf(Source source, List<Method> methods, Schedule schedule) {
    FairData pool = source.splits().apply(setup.seedOf(0)).train();
    List<Integer> sizes = SIZES.stream().filter(size -> size <= pool.size()).toList();
    int perRound = methods.size() * sizes.size();
    int trials = setup.scale().timings();
    // Round 0 is not counted: it lets the just-in-time compiler see every method.
    List<Timed> fits =
        schedule.run(
            (trials + 1) * perRound,
            k ->
                time(
                    methods.get(k % perRound / sizes.size()),
                    pool.sample(sizes.get(k % sizes.size()), setup.seedOf(1 + k / perRound))));
    List<Cell> cells = new ArrayList<>();
    for (int k = 0; k < perRound; k++) {
      int cell = k;
      List<Timed> own =
          IntStream.rangeClosed(1, trials).mapToObj(t -> fits.get(t * perRound + cell)).toList();
      int rows = sizes.get(k % sizes.size());
      List<Outcome> outcomes = own.stream().map(Timed::outcome).toList();
      Line line = new Line(methods.get(k / sizes.size()).name(), rows, Double.NaN, outcomes, 1);
      cells.add(
          new Cell(rows, line, Estimate.mean(own.stream().mapToDouble(Timed::seconds).toArray())));
    }
    Table table =
        new Sheet<>("", cells)
            .text("method", cell -> cell.line().method())
            .count("rows", Cell::rows)
            .figure("seconds", Cell::seconds)
            .count("fits", cell -> trials)
            .count("constant", cell -> cell.line().count(Outcome::constant))
            .count("proven", cell -> cell.line().count(Outcome::proven))
            .count("failed", cell -> cell.line().count(Outcome::hasFailed))
            .first("data", source.name());
    return new Reproduction(
        "",
        Published.beside(table, Published.timing(), "rows"),
        cells.stream()
            .filter(cell -> cell.line().count(Outcome::hasFailed) > 0)
            .map(cell -> source.name() + ", " + cell.line().warnings().get(0))
            .toList());
  }

  private static Timed time(Method method, FairData data) {
    long start = System.nanoTime();
    try {
      FairClassifier model = method.fit(0, data);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Timed(seconds, Outcome.of(model, model.evaluate(data)));
    } catch (RuntimeException e) {
      return new Timed(Double.NaN, Outcome.failed(e));
    }
  }
}
