package io.github.fairdro.benchmark;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.Generators;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The benchmark's data. Only the latest sample is kept, so that none crowds another's heap. */
final class SampleCache {
  private static final long SEED = 1;
  private static final int TEST_ROWS = 1_000;

  /**
   * Names a sample.
   *
   * @param source "zafar", "loans", "adult" (as in the paper), or "adult by sex" or "adult by race"
   *     (one-hot, with Adult's own training and test files)
   * @param rows how many rows to draw, or to take from the top of "adult"
   * @param parts into how many groups each group is dealt
   * @param draw which further draw of "zafar", or 0 for the usual one
   */
  record Recipe(String source, int rows, int features, int parts, int draw) {}

  private final Map<Recipe, Split> latest = new HashMap<>();

  Split of(Recipe recipe) {
    latest.keySet().removeIf(other -> !other.equals(recipe));
    return latest.computeIfAbsent(recipe, SampleCache::load);
  }

  private static Split load(Recipe recipe) {
    Split split =
        switch (recipe.source()) {
          case "zafar" ->
              new Split(
                  Generators.zafar(recipe.rows(), recipe.features(), SEED + 2L * recipe.draw()),
                  Generators.zafar(TEST_ROWS, recipe.features(), SEED + 1));
          case "loans" ->
              FairData.from(Generators.loans(recipe.rows() + TEST_ROWS, SEED))
                  .label("repaid", "yes")
                  .sensitive("sex")
                  .drop("id")
                  .load()
                  .splitAt(recipe.rows());
          case "adult" -> {
            FairData all = Dataset.ADULT.asInPaper();
            yield new Split(all.head(recipe.rows()), all);
          }
          case "adult by sex" -> oneHotAdult("sex");
          case "adult by race" -> oneHotAdult("race");
          default -> throw new IllegalArgumentException("There is no sample " + recipe + ".");
        };
    return recipe.parts() == 1
        ? split
        : new Split(dealt(split.train(), recipe.parts()), dealt(split.test(), recipe.parts()));
  }

  private static Split oneHotAdult(String sensitive) {
    return FairData.from(Dataset.ADULT.table())
        .label("income", ">50K")
        .sensitive(sensitive)
        .load()
        .splitAt(Dataset.ADULT_TRAINING_ROWS);
  }

  /** Returns the same features and labels, with each group's rows dealt into several groups. */
  private static FairData dealt(FairData data, int parts) {
    return FairData.of(
        IntStream.range(0, data.size()).mapToObj(data::features).toArray(double[][]::new),
        IntStream.range(0, data.size()).map(row -> parts * data.group(row) + row % parts).toArray(),
        IntStream.range(0, data.size()).map(data::label).toArray());
  }
}
