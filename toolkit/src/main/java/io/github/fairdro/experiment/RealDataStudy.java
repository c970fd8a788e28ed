package io.github.fairdro.experiment;

import static io.github.fairdro.experiment.Setup.single;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/**
 * Tables 2 and 3. Each split into pool and test rows has its own cross-validation, inside the pool,
 * so no choice has seen the rows that test it.
 */
record RealDataStudy(Setup setup) {
  private static final int VALIDATION_TRAINING_ROWS = 200;

  static CrossValidation tunedDobPlus() {
    return CrossValidation.of("DOB+", Baselines.dobPlus()::c, 0.1, 1, 10).rule(Rule.score(0));
  }

  static Reproduction statistics(List<Dataset> datasets) {
    List<Map.Entry<String, FairData>> sets =
        datasets.stream().map(set -> Map.entry(Source.nameOf(set), set.asInPaper())).toList();
    var sheet =
        new Sheet<>("", sets)
            .text("data", Map.Entry::getKey)
            .count("rows", set -> set.getValue().size())
            .count("features", set -> set.getValue().featureCount());
    for (int group : List.of(0, 1)) {
      sheet.count("(" + group + ", −)", set -> set.getValue().count(group, -1));
      sheet.count("(" + group + ", +)", set -> set.getValue().count(group, 1));
    }
    return new Reproduction(
        "Table 2", Published.beside(sheet.table(), Published.statistics()), List.of());
  }

  Reproduction table3(List<Source> sources) {
    List<Method> columns = columns();
    double tunedColumns = columns.stream().filter(RealDataStudy::isTuned).count();
    Stages stages = new Stages(setup.schedule(), sources.size() * (tunedColumns + 1));
    return Reproduction.of(
        "Table 3", sources.stream().map(source -> rowsOf(source, columns, stages)).toList());
  }

  private List<Method> columns() {
    HingeTrainer hinge = FairDRO.hinge().zeta(1.1);
    return setup.choose(
        List.of(
            Stream.of(Method.MAJORITY),
            single("HC", hinge.radius(0).unconstrained()),
            single("HFC", hinge.radius(0)),
            single("DOB+", tunedDobPlus()),
            tunedRadius("DRFLR", Baselines.drflr()::radius),
            tunedRadius("HDRFC", hinge::radius),
            single("ε-FC", setup.scale().eps().radius(0)),
            tunedRadius("ε-DRFC", setup.scale().roughEps()::radius)));
  }

  private Stream<Method> tunedRadius(String name, DoubleFunction<Trainer> trainerAt) {
    double[] radii = CrossValidation.logGrid(0.005, 5, setup.scale().radii());
    return single(name, CrossValidation.of(name, trainerAt, radii).rule(Rule.paperScore()));
  }

  private Trainer atFullEffort(Trainer chosen) {
    return chosen instanceof EpsTrainer eps ? eps.effort(setup.scale().effort()) : chosen;
  }

  private static boolean isTuned(Method column) {
    return column.trainers().apply(0) instanceof CrossValidation;
  }

  private Reproduction rowsOf(Source source, List<Method> columns, Stages stages) {
    Scale scale = setup.scale();
    int block = scale.draws() / scale.splits();
    List<Split> splits =
        IntStream.range(0, scale.splits())
            .mapToObj(k -> source.splits().apply(setup.seedOf(k)))
            .toList();
    List<String> warnings = new ArrayList<>();
    Map<String, Double> medians = new HashMap<>();
    List<Method> methods = new ArrayList<>();
    for (Method column : columns) {
      if (column.trainers().apply(0) instanceof CrossValidation validation) {
        String stage = source.name() + ", tuning " + column.name();
        List<Tuning> tunings = tune(validation, splits, stages, stage);
        methods.add(
            new Method(
                column.name(), Double.NaN, k -> atFullEffort(tunings.get(k / block).trainer())));
        double[] values = tunings.stream().mapToDouble(Tuning::value).toArray();
        medians.put(column.name(), StatUtils.percentile(values, 50));
        tunings.stream()
            .flatMap(tuning -> tuning.results().lines().stream())
            .filter(line -> line.count(Outcome::hasFailed) > 0)
            .forEach(line -> warnings.add("in cross-validation, " + line.warnings().get(0)));
      } else {
        methods.add(column);
      }
    }
    Results results =
        new Plan(
                k -> Source.draw(splits.get(k / block), Schedule.derive(setup.seedOf(k), 0)),
                scale.draws(),
                block,
                methods)
            .run(stages.next(source.name() + ", testing", 1));
    warnings.addAll(results.warnings());
    Table table =
        results
            .summary("")
            .figure("tuned", line -> medians.getOrDefault(line.method(), Double.NaN))
            .first("data", source.name());
    return new Reproduction(
        "",
        Published.beside(table, Published.table3()),
        warnings.stream().map(warning -> source.name() + ", " + warning).toList());
  }

  private List<Tuning> tune(
      CrossValidation validation, List<Split> splits, Stages stages, String stage) {
    List<Tuning> tunings = new ArrayList<>();
    for (int k = 0; k < splits.size(); k++) {
      tunings.add(
          validation
              .repeats(setup.scale().validations())
              .trainRows(VALIDATION_TRAINING_ROWS)
              .scheduled(stages.next(stage, 1.0 / splits.size()))
              .seed(Schedule.derive(setup.seedOf(k), 1))
              .run(splits.get(k).train()));
    }
    return tunings;
  }
}
