package io.github.fairdro.spark;

import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.blocks.Partitions;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.blocks.Partitions.Step;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Runs the toolkit's passes as Spark jobs, over blocks that are cached until this is closed. */
final class CachedBlocks implements Partitions, AutoCloseable {
  /** One task merges the results of at most so many others. */
  private static final int MOST_MERGED = 50;

  private static final String DESCRIPTION = "spark.job.description";

  private final JavaRDD<Parcel<ColumnBlock>> blocks;

  CachedBlocks(JavaRDD<Parcel<ColumnBlock>> blocks) {
    this.blocks = blocks.setName("FairDRO's rows").persist(StorageLevel.MEMORY_AND_DISK());
  }

  @Override
  public <R> Optional<R> reduce(String phase, Step<ColumnBlock, R> step, Merge<R> merge) {
    return collect(phase, blocks.map(block -> new Parcel<>(step.apply(block.value()))), merge);
  }

  @Override
  public <R> Optional<R> exchange(
      String phase,
      Step<ColumnBlock, long[]> keys,
      int buckets,
      Step<Iterator<long[]>, R> step,
      Merge<R> merge) {
    JavaRDD<Parcel<R>> results =
        blocks
            .flatMapToPair(block -> numbered(Partitions.deal(keys.apply(block.value()), buckets)))
            .partitionBy(new HashPartitioner(buckets))
            .values()
            .mapPartitions(bucket -> List.of(new Parcel<>(step.apply(bucket))).iterator());
    return collect(phase, results, merge);
  }

  private static Iterator<Tuple2<Integer, long[]>> numbered(long[][] buckets) {
    return IntStream.range(0, buckets.length).mapToObj(k -> new Tuple2<>(k, buckets[k])).iterator();
  }

  /**
   * Merges on the executors, so that the driver gets one result. Each task's could be as large, as
   * when every partition has a copy of every row of a sample. Spark keeps one result for each task,
   * however often it ran, so a retry counts no row twice.
   */
  private static <R> Optional<R> collect(String phase, JavaRDD<Parcel<R>> parts, Merge<R> merge) {
    JavaRDD<Parcel<R>> results = parts.mapPartitions(own -> merged(own, merge));
    while (results.getNumPartitions() > 1) {
      results =
          results
              .keyBy(result -> TaskContext.getPartitionId())
              .partitionBy(new HashPartitioner(1 + (results.getNumPartitions() - 1) / MOST_MERGED))
              .values()
              .mapPartitions(own -> merged(own, merge));
    }
    return run(phase, results).stream().map(Parcel::value).findFirst();
  }

  private static <R> Iterator<Parcel<R>> merged(Iterator<Parcel<R>> parts, Merge<R> merge) {
    if (!parts.hasNext()) {
      return Collections.emptyIterator();
    }
    R total = parts.next().value();
    while (parts.hasNext()) {
      total = merge.apply(total, parts.next().value());
    }
    return List.of(new Parcel<>(total)).iterator();
  }

  /** Runs one job under the phase's name. An interrupt cancels it. */
  private static <T> List<T> run(String phase, JavaRDD<T> results) {
    SparkContext spark = results.context();
    String tag = "fairdro-" + UUID.randomUUID();
    String description = spark.getLocalProperty(DESCRIPTION);
    spark.addJobTag(tag);
    spark.setJobDescription("FairDRO: " + phase);
    try {
      return results.collect();
    } catch (Exception e) {
      // Scala declares no exception, so this one cannot be caught by its type.
      if (!(e instanceof InterruptedException)) {
        throw e;
      }
      spark.cancelJobsWithTag(tag);
      Thread.currentThread().interrupt();
      throw new CancellationException("The fit was interrupted, and its Spark job is cancelled.");
    } finally {
      spark.removeJobTag(tag);
      spark.setJobDescription(description);
    }
  }

  @Override
  public void close() {
    // Spark's messages are not sent from an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      blocks.unpersist(false);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
