package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.experiment.internal.Method.single;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.experiment.CrossValidation;
import io.github.fairdro.experiment.Published;
import io.github.fairdro.experiment.Rule;
import io.github.fairdro.experiment.Tuning;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.TableBuilder;
import io.github.fairdro.experiment.internal.TrialPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Tables 2 and 3. Each split into pool and test rows has its own cross-validation, inside the pool,
 * so no choice has seen the rows that test it.
 */
public record RealDataStudy(StudySetup setup) {
  private static final int VALIDATION_TRAINING_ROWS = 200;

  static CrossValidation tunedDobPlus() {
    return CrossValidation.of("DOB+", Baselines.dobPlus()::c, 0.1, 1, 10).rule(Rule.score(0));
  }

  public static StudyTable statistics(List<Dataset> datasets) {
    List<Map.Entry<String, FairData>> sets =
        datasets.stream().map(set -> Map.entry(PaperData.nameOf(set), set.asInPaper())).toList();
    var builder =
        new TableBuilder<>("", sets)
            .text("data", Map.Entry::getKey)
            .count("rows", set -> set.getValue().size())
            .count("features", set -> set.getValue().featureCount());
    for (int group : List.of(0, 1)) {
      builder.count("(" + group + ", −)", set -> set.getValue().count(group, -1));
      builder.count("(" + group + ", +)", set -> set.getValue().count(group, 1));
    }
    return new StudyTable(builder.table(), List.of()).beside(Published.statistics());
  }

  public List<StudyTable> table3(List<PaperData> sources) {
    List<Method> columns = columns();
    double tunedColumns = columns.stream().filter(RealDataStudy::isTuned).count();
    StagedProgress stages =
        new StagedProgress(setup.schedule(), sources.size() * (tunedColumns + 1));
    return sources.stream().map(source -> rowsOf(source, columns, stages)).toList();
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
            single("ε-FC", setup.size().eps().radius(0)),
            tunedRadius("ε-DRFC", setup.size().roughEps()::radius)));
  }

  private Stream<Method> tunedRadius(String name, DoubleFunction<Trainer> trainerAt) {
    double[] radii = CrossValidation.logGrid(0.005, 5, setup.size().radii());
    return single(name, CrossValidation.of(name, trainerAt, radii).rule(Rule.paperScore()));
  }

  private Trainer atFullEffort(Trainer chosen) {
    return chosen instanceof EpsTrainer eps ? eps.effort(setup.size().effort()) : chosen;
  }

  private static boolean isTuned(Method column) {
    return column.trainers().apply(0) instanceof CrossValidation;
  }

  private StudyTable rowsOf(PaperData source, List<Method> columns, StagedProgress stages) {
    StudySize size = setup.size();
    int block = size.draws() / size.splits();
    List<Split> splits =
        IntStream.range(0, size.splits())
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
        medians.put(column.name(), DoubleColumn.create("", values).median());
        tunings.stream()
            .flatMap(tuning -> tuning.results().lines().stream())
            .flatMap(line -> line.failures().stream())
            .forEach(failure -> warnings.add("in cross-validation, " + failure));
      } else {
        methods.add(column);
      }
    }
    List<MethodOutcomes> lines =
        new TrialPlan(
                k -> PaperData.draw(splits.get(k / block), Schedule.derive(setup.seedOf(k), 0)),
                size.draws(),
                block,
                methods)
            .run(stages.next(source.name() + ", testing", 1));
    warnings.addAll(MethodOutcomes.warnings(lines));
    Table table =
        MethodOutcomes.summary("", lines)
            .figure("tuned", line -> medians.getOrDefault(line.method(), Double.NaN))
            .first("data", source.name());
    return new StudyTable(
            table, warnings.stream().map(warning -> source.name() + ", " + warning).toList())
        .beside(Published.table3());
  }

  private List<Tuning> tune(
      CrossValidation validation, List<Split> splits, StagedProgress stages, String stage) {
    List<Tuning> tunings = new ArrayList<>();
    for (int k = 0; k < splits.size(); k++) {
      Schedule schedule = stages.next(stage, 1.0 / splits.size());
      tunings.add(
          validation
              .repeats(setup.size().validations())
              .trainRows(VALIDATION_TRAINING_ROWS)
              .threads(schedule.threads())
              .onProgress(schedule.listener())
              .seed(Schedule.derive(setup.seedOf(k), 1))
              .run(splits.get(k).train()));
    }
    return tunings;
  }
}
