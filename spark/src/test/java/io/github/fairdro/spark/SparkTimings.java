package io.github.fairdro.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The program behind the benchmark's section "spark". It writes Zafar's rows as Parquet, fits on
 * them, and writes one line of JSON for each fit to timings.jsonl.
 */
public final class SparkTimings {
  private static final int FEATURES = 12;
  private static final int ROWS_PER_FILE = 250_000;
  private static final int WARM_UP_ROWS = 200_000;

  /** Adds up what Spark reports of the jobs that run while it listens. */
  private static final class JobTotals extends SparkListener {
    final Map<String, Double> sums = new TreeMap<>();

    private void add(String name, double amount) {
      sums.merge(name, amount, Double::sum);
    }

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      add("passes", 1);
      add("jobMillis", (double) -job.time());
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd job) {
      add("jobMillis", (double) job.time());
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      TaskMetrics metrics = task.taskMetrics();
      if (metrics != null) {
        add("driverBytes", (double) metrics.resultSize());
        add("shuffleBytes", (double) metrics.shuffleWriteMetrics().bytesWritten());
        add(
            "taskCpuSeconds",
            (double) (metrics.executorCpuTime() + metrics.executorDeserializeCpuTime()) / 1e9);
        add(
            "taskSeconds",
            (double) (metrics.executorRunTime() + metrics.executorDeserializeTime()) / 1e3);
      }
    }
  }

  private SparkTimings() {}

  /**
   * Takes the smaller and the larger number of rows, and how often to time the hinge fit. Only that
   * and LinearSVC get the larger.
   */
  public static void main(String[] arguments) throws IOException, TimeoutException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    int smaller = Integer.parseInt(arguments[0]);
    Map<String, Function<Dataset<Row>, Map<String, Object>>> fits = new LinkedHashMap<>();
    fits.put("hinge", frame -> fair(FairDRO.hinge(), frame));
    fits.put("LinearSVC", SparkTimings::linearSvc);
    Dataset<Row> few = written(spark, Math.min(smaller, WARM_UP_ROWS));
    fits.forEach((model, fit) -> System.out.println("Warm-up: " + model + " " + fit.apply(few)));

    List<String> lines = new ArrayList<>();
    for (int rows : List.of(Integer.parseInt(arguments[1]), smaller)) {
      if (rows == smaller) {
        fits.put("ε", frame -> fair(FairDRO.eps(), frame));
        fits.put("scorecard", frame -> fair(FairDRO.scorecard(), frame));
        fits.put("ε with confidence", frame -> fair(FairDRO.eps().confidence(0.95), frame));
      }
      Dataset<Row> frame = written(spark, rows);
      for (var fit : fits.entrySet()) {
        int runs = fit.getKey().equals("hinge") ? Integer.parseInt(arguments[2]) : 1;
        for (int run = 0; run < runs; run++) {
          Map<String, Object> line = measured(spark, () -> fit.getValue().apply(frame));
          line.putAll(Map.of("model", fit.getKey(), "rows", rows));
          lines.add(new ObjectMapper().writeValueAsString(line));
        }
      }
    }
    Files.write(Path.of("timings.jsonl"), lines);
    spark.stop();
  }

  private static Map<String, Object> measured(SparkSession spark, Supplier<Map<String, Object>> fit)
      throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    System.gc();
    List<MemoryPoolMXBean> heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    heap.forEach(MemoryPoolMXBean::resetPeakUsage);
    JobTotals totals = new JobTotals();
    spark.sparkContext().addSparkListener(totals);
    long start = System.nanoTime();
    Map<String, Object> line = new TreeMap<>(fit.get());
    line.put("seconds", (double) (System.nanoTime() - start) / 1e9);
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().removeSparkListener(totals);
    line.putAll(totals.sums);
    line.put("heapBytes", heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum());
    return line;
  }

  private static Map<String, Object> fair(Trainer trainer, Dataset<Row> frame) {
    FairClassifier model =
        new FairEstimator()
            .setTrainer(trainer)
            .setLabel("label", 1)
            .setSensitive("group")
            .fit(frame)
            .classifier();
    return Map.of(
        "status", model.solution().status().name(),
        "objective", model.solution().objective(),
        "gap", model.certificate().worstUnfairness());
  }

  private static Map<String, Object> linearSvc(Dataset<Row> frame) {
    String[] features = Arrays.copyOf(frame.columns(), FEATURES);
    Dataset<Row> assembled =
        new VectorAssembler().setInputCols(features).setOutputCol("features").transform(frame);
    return Map.of("iterations", new LinearSVC().fit(assembled).summary().totalIterations());
  }

  private static Dataset<Row> written(SparkSession spark, int rows) {
    StructType schema = new StructType();
    for (int j = 1; j <= FEATURES; j++) {
      schema = schema.add("x" + j, DataTypes.DoubleType);
    }
    schema = schema.add("group", DataTypes.IntegerType).add("label", DataTypes.IntegerType);
    int files = 2 * (1 + (rows - 1) / (2 * ROWS_PER_FILE));
    JavaRDD<Row> generated =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(IntStream.range(0, files).boxed().toList(), files)
            .flatMap(file -> zafar((rows + file) / files, file));
    String folder = Path.of("rows-" + rows).toAbsolutePath().toString();
    spark.createDataFrame(generated, schema).write().mode("ignore").parquet(folder);
    return spark.read().parquet(folder);
  }

  private static Iterator<Row> zafar(int rows, long seed) {
    FairData data = Generators.zafar(rows, FEATURES, new SplittableRandom(seed).nextLong());
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                RowFactory.create(
                    Stream.concat(
                            Arrays.stream(data.features(row)).boxed(),
                            Stream.of(data.group(row), data.label(row) > 0 ? 1 : 0))
                        .toArray()))
        .iterator();
  }
}
