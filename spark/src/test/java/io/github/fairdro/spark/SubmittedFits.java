package io.github.fairdro.spark;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.PartitionedTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.blocks.Partitions;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.blocks.Partitions.Step;
import io.github.fairdro.data.internal.file.ValueType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import tech.tablesaw.api.Table;

/** The program that {@link SubmitCheck} submits. It throws unless all is well. */
public final class SubmittedFits {
  /** Makes the first attempt at one task of every stage fail, after it has done its work. */
  private record FailingOnce(Partitions passes, CollectionAccumulator<Long> retries)
      implements Partitions {
    @Override
    public <R> Optional<R> reduce(String phase, Step<ColumnBlock, R> step, Merge<R> merge) {
      return passes.reduce(phase, failingOnce(step, retries), merge);
    }

    @Override
    public <R> Optional<R> exchange(
        String phase,
        Step<ColumnBlock, long[]> keys,
        int buckets,
        Step<Iterator<long[]>, R> step,
        Merge<R> merge) {
      return passes.exchange(
          phase, failingOnce(keys, retries), buckets, failingOnce(step, retries), merge);
    }
  }

  private SubmittedFits() {}

  private static <I, R> Step<I, R> failingOnce(
      Step<I, R> step, CollectionAccumulator<Long> retries) {
    return part -> {
      R result = step.apply(part);
      if (TaskContext.getPartitionId() == 0) {
        if (TaskContext.get().attemptNumber() == 0) {
          throw new IllegalStateException("This task fails once.");
        }
        retries.add(ProcessHandle.current().pid());
      }
      return result;
    };
  }

  /** Takes the folder of the manual's compiled example. */
  public static void main(String[] arguments) throws Exception {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Table table = Frames.untidyLoans(8_000);
    FairData data = Frames.load(table);
    Dataset<Row> frame = Frames.of(spark, table, 3);
    FrameRoles roles = FrameRoles.of(frame.schema(), List.of(), "repaid", "sex");
    for (Trainer trainer :
        List.of(
            FairDRO.hinge().radius(0.01),
            FairDRO.scorecard().radius(0.01),
            FairDRO.eps().radius(0).confidence(0.9))) {
      FairEstimator estimator = Frames.estimator(trainer);
      FairClassifier plain = estimator.fit(frame).classifier();
      CollectionAccumulator<Long> retries = spark.sparkContext().collectionAccumulator();
      FairClassifier retried;
      try (CachedBlocks blocks = new CachedBlocks(roles.blocksOf(frame))) {
        int room = (Integer) estimator.getOrDefault(estimator.maxDriverValues());
        retried =
            PartitionedTrainer.of(trainer)
                .fit(new FailingOnce(blocks, retries), "yes", ValueType.TEXT, room);
      }
      require(!plain.isConstant(), "a useful model");
      require(retries.value().size() >= 7, "a retry in every pass");
      require(
          !retries.value().contains(ProcessHandle.current().pid()), "executors in other processes");
      require(Arrays.equals(plain.weights(), retried.weights()), "the same weights after retries");
      require(plain.intercept() == retried.intercept(), "the same intercept after retries");
      require(
          retried.certificate().equals(plain.audit().on(data)), "the local audit's certificate");
      System.out.println("Checked " + trainer);
    }

    Frames.of(spark, Generators.loans(30_000, 2), 3).write().parquet("loans.parquet");
    URL[] example = {Path.of(arguments[0]).toUri().toURL()};
    try (URLClassLoader loader =
        new URLClassLoader(example, SubmittedFits.class.getClassLoader())) {
      loader
          .loadClass("TrainLoans")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    }
  }

  private static void require(boolean holds, String expected) {
    if (!holds) {
      throw new IllegalStateException("Expected " + expected + ".");
    }
  }
}
