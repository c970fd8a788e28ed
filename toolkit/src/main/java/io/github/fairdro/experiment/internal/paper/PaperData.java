package io.github.fairdro.experiment.internal.paper;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.Generators;
import io.github.fairdro.experiment.internal.Schedule;
import java.util.Locale;
import java.util.function.LongFunction;

/**
 * One of the paper's data sets, and how it is divided.
 *
 * @param splits the pool that training rows are drawn from, and the test rows, for a seed
 */
public record PaperData(String name, int size, LongFunction<Split> splits) {
  /** The rows that each model of table 3 trains on. */
  static final int TRAINING_ROWS = 300;

  /** Zafar's distribution, with fresh rows for every seed. */
  public static final PaperData SYNTHETIC =
      new PaperData("Synthetic", 3000, seed -> Generators.zafar(3000, 2, seed).splitAt(1000));

  /** Adult comes divided. Of the others, a random two thirds are the pool. */
  public static PaperData of(Dataset dataset) {
    FairData data = dataset.asInPaper();
    if (dataset == Dataset.ADULT) {
      Split given = data.splitAt(Dataset.ADULT_TRAINING_ROWS);
      return new PaperData(nameOf(dataset), data.size(), seed -> given);
    }
    return new PaperData(nameOf(dataset), data.size(), seed -> data.split(2.0 / 3, seed));
  }

  static String nameOf(Dataset dataset) {
    String name = dataset.name();
    return dataset == Dataset.COMPAS
        ? name
        : name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
  }

  /** Returns a draw from a split's pool, with the split's test rows. */
  static Split draw(Split split, long seed) {
    return new Split(split.train().sample(TRAINING_ROWS, seed), split.test());
  }

  /** Returns a draw from a split of its own. */
  Split draw(long seed) {
    return draw(splits.apply(seed), Schedule.derive(seed, 0));
  }
}
