package io.github.fairdro.experiment;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.Generators;
import java.util.Locale;
import java.util.function.LongFunction;

/**
 * One of the paper's data sets, and how it is divided.
 *
 * @param splits the pool that training rows are drawn from, and the test rows, for a seed
 */
record Source(String name, int size, LongFunction<Split> splits) {
  /** The rows that each model of table 3 trains on. */
  static final int TRAINING_ROWS = 300;

  /** Zafar's distribution, with fresh rows for every seed. */
  static final Source SYNTHETIC =
      new Source("Synthetic", 3000, seed -> Generators.zafar(3000, 2, seed).splitAt(1000));

  /** Adult comes divided. Of the others, a random two thirds are the pool. */
  static Source of(Dataset dataset) {
    FairData data = dataset.asInPaper();
    if (dataset == Dataset.ADULT) {
      Split given = data.splitAt(Dataset.ADULT_TRAINING_ROWS);
      return new Source(nameOf(dataset), data.size(), seed -> given);
    }
    return new Source(nameOf(dataset), data.size(), seed -> data.split(2.0 / 3, seed));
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
