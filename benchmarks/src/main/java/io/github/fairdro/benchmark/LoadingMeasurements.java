package io.github.fairdro.benchmark;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.benchmark.Stopwatch.Timed;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairDataBuilder;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * What can be measured from a file to its features, and on to a classifier.
 *
 * @param file a CSV file with the label "income", which is positive at ">50K", and the group "sex"
 * @param threads the size of the pool in which it is loaded
 */
record LoadingMeasurements(String file, int threads, Model model, Stopwatch stopwatch) {
  /** Writes Adult's raw rows to the file. */
  Map<String, Object> writeAdult() {
    Dataset.ADULT.table().write().csv(file);
    return Map.of();
  }

  /** Times loading, and sums up each feature in a way that depends on the order of the rows. */
  Map<String, Object> load() {
    ForkJoinPool pool = new ForkJoinPool(threads);
    Timed<FairData> timed = stopwatch.time(() -> pool.submit(builder()::load).join());
    pool.shutdown();
    FairData data = timed.result();
    Rows rows = data.rows();
    CentredRows entries = CentredRows.atZero(rows);
    double[] sums = new double[rows.featureCount()];
    for (int row = 0; row < rows.size(); row++) {
      entries.addTo(row, (row + 1.0) / rows.size(), sums);
    }
    Map<String, Double> byName = new HashMap<>();
    IntStream.range(0, sums.length).forEach(j -> byName.put(data.featureNames().get(j), sums[j]));
    return Map.of(
        "seconds", timed.seconds(),
        "sums", byName,
        "positives", IntStream.range(0, rows.size()).filter(row -> rows.label(row) > 0).count(),
        "fingerprint", data.fingerprint(),
        "warnings", data.warnings());
  }

  /** Times loading and then a fit, and weighs the data that is held between them. */
  Map<String, Object> loadAndFit() {
    long bytes = heapWithData() - heapInUse();
    Timed<FairClassifier> timed = stopwatch.time(() -> model.trainer().fit(builder().load()));
    return Map.of(
        "seconds", timed.seconds(),
        "bytes", bytes,
        "solution", timed.result().solution(),
        "weights", timed.result().weights());
  }

  private FairDataBuilder builder() {
    return FairData.read(Path.of(file)).label("income", ">50K").sensitive("sex");
  }

  private long heapWithData() {
    FairData data = builder().load();
    try {
      return heapInUse();
    } finally {
      Reference.reachabilityFence(data);
    }
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
