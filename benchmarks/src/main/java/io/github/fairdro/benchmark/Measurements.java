package io.github.fairdro.benchmark;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.RobustTrainer;
import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.benchmark.Stopwatch.Timed;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.convex.ConvexEngine;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** What can be measured of one model on one sample. Each result becomes a JSON object. */
record Measurements(FairData.Split split, Model model, Stopwatch stopwatch) {
  private static final long OJALGO_MILLISECONDS = 30_000;

  /** Times the public {@code fit}, and evaluates its classifier outside the timing. */
  Map<String, Object> fit() {
    RobustTrainer<?> trainer = model.trainer();
    Timed<FairClassifier> timed = stopwatch.time(() -> trainer.fit(unseen()));
    FairClassifier classifier = timed.result();
    Evaluation test = classifier.evaluate(split.test());
    return Map.of(
        "seconds", timed.seconds(),
        "solution", classifier.solution(),
        "weights", classifier.weights(),
        "intercept", classifier.intercept(),
        "trainGap", classifier.evaluate(split.train()).unfairness(),
        "testGap", test.unfairness(),
        "testAccuracy", test.accuracy());
  }

  /** Times the public {@code fit}, and does nothing else that takes time. */
  Map<String, Object> solve() {
    RobustTrainer<?> trainer = model.trainer();
    Timed<Solution> timed = stopwatch.time(() -> trainer.fit(unseen()).solution());
    return Map.of("seconds", timed.seconds(), "solution", timed.result());
  }

  /** Times a fit that prints its progress, and records the heap before and at its fullest. */
  Map<String, Object> watchedFit() {
    List<MemoryPoolMXBean> heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    System.gc();
    heap.forEach(MemoryPoolMXBean::resetPeakUsage);
    long before = heap.stream().mapToLong(pool -> pool.getUsage().getUsed()).sum();
    List<Progress> reports = new ArrayList<>();
    RobustTrainer<?> trainer =
        model
            .trainer()
            .onProgress(
                progress -> {
                  reports.add(progress);
                  System.err.println("    " + progress);
                });
    Timed<Solution> timed = stopwatch.time(() -> trainer.fit(unseen()).solution());
    return Map.of(
        "seconds", timed.seconds(),
        "solution", timed.result(),
        "reports", reports.size(),
        "dataBytes", before,
        "peakBytes", heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum());
  }

  Timed<List<Solution>> path(double[] radii) {
    RobustTrainer<?> trainer = model.trainer();
    return stopwatch.time(
        () -> trainer.path(unseen(), radii).stream().map(FairClassifier::solution).toList());
  }

  /** Counts the hinge engine's iterations over all rows, which a classifier does not carry. */
  Map<String, Object> passes() {
    Controls controls = Controls.start(Runtime.getRuntime().availableProcessors());
    return Map.of(
        "passes",
        ConvexEngine.solve(model.hingeProblem(), split.train().rows(), controls).passes());
  }

  /** Times one bare Gram product over all rows, by the engines' own kernel on one thread. */
  Timed<Double> gram() {
    Rows rows = split.train().rows();
    Workers oneThread = new Workers(1);
    double[] origin = new ColumnProfile(rows, oneThread).medians();
    RowMatrix matrix =
        RowMatrix.withIntercept(rows, IntStream.range(0, rows.size()).toArray(), origin, oneThread);
    double[] weights = IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
    return stopwatch.time(() -> matrix.gram(weights)[0][0]);
  }

  /** Times the certificate of a fixed classifier, w = (1, …, 1) / d and b = 0. */
  Timed<Double> audit() {
    double[] w = new double[split.train().featureCount()];
    Arrays.fill(w, 1.0 / w.length);
    Audit audit = Audit.of(w, 0).ambiguity(model.ambiguity()).criterion(model.criterion());
    return stopwatch.time(() -> audit.on(unseen()).worstUnfairness());
  }

  /** Times ojAlgo once on a program's file, and reports its own word, unaudited. */
  Map<String, Object> ojAlgo(String file) {
    ExpressionsBasedModel program = ExpressionsBasedModel.parse(new File(file));
    program.options.time_abort = OJALGO_MILLISECONDS;
    program.options.time_suffice = OJALGO_MILLISECONDS;
    Timed<Optimisation.Result> timed = new Stopwatch(0, 0, 1).time(program::minimise);
    return Map.of(
        "seconds", timed.seconds(),
        "optimal", timed.result().getState().isOptimal(),
        "objective", timed.result().getValue());
  }

  Map<String, Object> writeProgram(String file) {
    model.trainer().program(split.train()).writeLp(Path.of(file));
    return Map.of();
  }

  /** Writes the training and then the test rows as big-endian doubles: group, label, features. */
  Map<String, Object> writeRows(String file) throws IOException {
    try (var out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(file))))) {
      for (FairData data : List.of(split.train(), split.test())) {
        for (int row = 0; row < data.size(); row++) {
          out.writeDouble(data.group(row));
          out.writeDouble(data.label(row));
          for (double value : data.features(row)) {
            out.writeDouble(value);
          }
        }
      }
    }
    return Map.of("trainRows", split.train().size(), "features", split.train().featureCount());
  }

  /** Returns the training rows in a new wrapper, so that no run finds a cached fingerprint. */
  private FairData unseen() {
    return split.train().withRows(split.train().rows());
  }
}
