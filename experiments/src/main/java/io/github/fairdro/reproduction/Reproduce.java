package io.github.fairdro.reproduction;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.Naming;
import io.github.fairdro.experiment.Frontier;
import io.github.fairdro.experiment.Paper;
import io.github.fairdro.experiment.Reproduction;
import io.github.fairdro.experiment.Results;
import io.github.fairdro.experiment.Shift;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Runs the experiments, and writes each table as CSV as soon as it is known, and each part as
 * Markdown.
 */
final class Reproduce {
  private static final List<Dataset> DATASETS =
      List.of(Dataset.ADULT, Dataset.DRUG, Dataset.COMPAS, Dataset.ARRHYTHMIA);

  private static final Map<String, Shift> SHIFTS =
      Map.of(
          "drift", Shift.drift(Norm.LINF),
          "worst", Shift.worstCase(Norm.LINF),
          "flips", Shift.flips());

  private static final Naming TOY_NAMES =
      Naming.features("income", "noise")
          .groups("minority", "majority")
          .label("would", "repay", "default");

  private final Path out;
  private final Paper paper;
  private final List<Dataset> datasets = new ArrayList<>();
  private final Map<String, Runnable> parts = new LinkedHashMap<>();
  private final StringBuilder page = new StringBuilder();
  private long lastReport = System.nanoTime();
  private int failedFits;

  private Reproduce(Path out, Paper paper) {
    this.out = out;
    this.paper = paper.onProgress(this::report);
    parts.put("statistics", () -> save("statistics", this.paper.statistics(chosen())));
    parts.put("toy", this::toy);
    parts.put("frontier", () -> save("frontier", this.paper.frontier()));
    parts.put("table3", () -> table3("table3", "HC", "HFC", "DOB+", "DRFLR", "HDRFC"));
    parts.put("table3-eps", () -> table3("table3-eps", "Majority", "ε-FC", "ε-DRFC"));
    parts.put("compare", () -> each(set -> save(name("compare", set), this.paper.frontier(set))));
    parts.put("variants", () -> each(this::variants));
    parts.put("shift", this::shift);
    parts.put("timing", () -> save("timing", this.paper.timing(chosen())));
  }

  /** Takes the output folder, "quick" or "full", and the names of parts and data sets. */
  public static void main(String[] args) throws IOException {
    Path out = Files.createDirectories(Path.of(args[0]));
    Reproduce run = new Reproduce(out, args[1].equals("quick") ? Paper.quick() : Paper.full());
    List<String> wanted = run.select(Arrays.asList(args).subList(2, args.length));
    try {
      wanted.forEach(run::timed);
    } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
      exit(1, String.valueOf(e.getMessage()));
    }
    if (run.failedFits > 0) {
      exit(1, run.failedFits + " fits failed. The tables count them, and the notes say why.");
    }
  }

  private List<String> select(List<String> words) {
    List<String> setNames = DATASETS.stream().map(Reproduce::lowerCase).toList();
    for (String word : words) {
      if (setNames.contains(word)) {
        datasets.add(DATASETS.get(setNames.indexOf(word)));
      } else if (!parts.containsKey(word)) {
        exit(2, "\"" + word + "\" is not one of " + parts.keySet() + " or " + setNames + ".");
      }
    }
    List<String> wanted = parts.keySet().stream().filter(words::contains).toList();
    return wanted.isEmpty() ? List.copyOf(parts.keySet()) : wanted;
  }

  private static void exit(int status, String message) {
    System.err.println(message);
    System.exit(status);
  }

  private void timed(String part) {
    long start = System.nanoTime();
    Duration cpu = cpuTime();
    page.setLength(0);
    page.append(
        "Written by `experiments/run " + part + "`. \"Unfairness\" is the gap on test rows.\n");
    Objects.requireNonNull(parts.get(part)).run();
    writeFile(part + ".md", page.toString());
    System.out.printf(
        Locale.ROOT,
        "%s took %.1f s (%d s of CPU).%n%n",
        part,
        (System.nanoTime() - start) / 1e9,
        cpuTime().minus(cpu).toSeconds());
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private void report(Progress progress) {
    if (System.nanoTime() - lastReport > Duration.ofSeconds(10).toNanos()) {
      lastReport = System.nanoTime();
      System.err.println(progress);
    }
  }

  private Dataset[] chosen() {
    return (datasets.isEmpty() ? DATASETS : datasets).toArray(Dataset[]::new);
  }

  private void each(Consumer<Dataset> action) {
    Arrays.stream(chosen()).forEach(action);
  }

  private void toy() {
    Paper.Toy toy = paper.toy();
    for (String family : List.of("ε", "H")) {
      FairClassifier[] models =
          toy.models().stream()
              .filter(model -> model.name().startsWith(family))
              .toArray(FairClassifier[]::new);
      boolean hinge = family.equals("H");
      Charts.refusals(TOY_NAMES.applyTo(toy.train()), models[2])
          .boundary(models[0].name(), models[0])
          .dashed()
          .boundary(models[1].name(), models[1])
          .save(out.resolve(hinge ? "toy-hinge.svg" : "toy-eps.svg"));
    }
    save("table1", paper.table1());
  }

  private void table3(String part, String... methods) {
    each(set -> save(name(part, set), paper.only(methods).table3(set)));
  }

  private void variants(Dataset set) {
    Results results = paper.variants(set);
    save(name("variants", set), results);
    Table differences = results.against("ε-DRFC");
    write(name("variants", set) + "-differences", differences, differences, List.of());
  }

  private void shift() {
    for (String kind : List.of("drift", "worst", "flips")) {
      Shift shift = Objects.requireNonNull(SHIFTS.get(kind));
      save("shift-" + kind + "-synthetic", paper.shift(shift));
      save("shift-" + kind + "-adult", paper.shift(shift, Dataset.ADULT));
    }
  }

  private void save(String name, Reproduction reproduction) {
    write(name, reproduction.table(), reproduction.brief(), reproduction.warnings());
  }

  private void save(String name, Results results) {
    write(name, results.table(), results.brief(), results.warnings());
  }

  private void save(String name, Frontier frontier) {
    write(name, frontier.table(), frontier.results().brief(), frontier.results().warnings());
    Table gaps = frontier.gapAt();
    write(name + "-gaps", gaps, gaps, List.of());
  }

  private void write(String name, Table table, Table brief, List<String> notes) {
    String section = "\n## " + name + "\n\n" + markdown(brief, notes);
    System.out.println(section);
    page.append(section);
    if (table.containsColumn("failed")) {
      failedFits += (int) table.intColumn("failed").sum();
    }
    writeFile(name + ".csv", table.write().toString("csv"));
  }

  private static String markdown(Table table, List<String> notes) {
    List<String> lines = new ArrayList<>();
    lines.add("| " + String.join(" | ", table.columnNames()) + " |");
    lines.add("| --- ".repeat(table.columnCount()) + "|");
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      lines.add(
          table.columns().stream()
              .map(column -> cell(column, row))
              .collect(Collectors.joining(" | ", "| ", " |")));
    }
    if (!notes.isEmpty()) {
      lines.add("");
      notes.forEach(note -> lines.add("- " + note));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String cell(Column<?> column, int row) {
    return column instanceof DoubleColumn figures && !column.isMissing(row)
        ? String.format(Locale.ROOT, "%.3f", figures.getDouble(row))
        : column.getString(row);
  }

  private void writeFile(String name, String text) {
    try {
      Files.writeString(out.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String name(String part, Dataset dataset) {
    return part + "-" + lowerCase(dataset);
  }

  private static String lowerCase(Dataset dataset) {
    return dataset.name().toLowerCase(Locale.ROOT);
  }
}
