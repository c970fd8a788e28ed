package io.github.fairdro.benchmark;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.Trainer;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.benchmark.Stopwatch.Timed;
import io.github.fairdro.data.FairData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * What can be measured of a scorecard. A time runs from a table of raw columns to the classifier.
 *
 * @param source as {@link ScorecardData#load} takes it
 * @param model null for every default
 */
record ScorecardMeasurements(String source, @Nullable Model model, Stopwatch stopwatch) {
  private static final double TRAINING_SHARE = 2.0 / 3;
  private static final long RESAMPLING_SEED = 1;

  /** Fits on one split, and writes its rows to train.csv and test.csv for the peers. */
  Map<String, Object> onSplit(long seed, Path folder) {
    FairData.Split split = ScorecardData.load(source).split(TRAINING_SHARE, seed);
    Table train = ScorecardData.plainTable(split.train());
    Table test = ScorecardData.plainTable(split.test());
    Timed<FairClassifier> timed = time(train);
    FairClassifier card = timed.result();
    train.write().csv(folder.resolve("train.csv").toFile());
    test.write().csv(folder.resolve("test.csv").toFile());
    Evaluation evaluation = card.evaluate(test);
    return Map.of(
        "seconds", timed.seconds(),
        "categorical", ScorecardData.categorical(train),
        "trainScores", card.scores(train),
        "testScores", card.scores(test),
        "testGap", evaluation.unfairness(),
        "testAccuracy", evaluation.accuracy());
  }

  /** Times a fit on all the rows, and writes them to train.csv for the peers. */
  Map<String, Object> onAll(Path folder) {
    Table table = ScorecardData.plainTable(ScorecardData.load(source));
    List<Double> seconds = time(table).seconds();
    table.write().csv(folder.resolve("train.csv").toFile());
    return Map.of("seconds", seconds, "categorical", ScorecardData.categorical(table));
  }

  /** Times a fit on so many rows, drawn with replacement. */
  Map<String, Object> onDrawn(int rows) {
    Table table = ScorecardData.plainTable(ScorecardData.load(source));
    int[] drawn = new Random(RESAMPLING_SEED).ints(rows, 0, table.rowCount()).toArray();
    Table many = table.emptyCopy(rows);
    table.copyRowsToTable(drawn, many);
    return Map.of("seconds", time(many).seconds());
  }

  /** Returns the test accuracy of the scorecard and of the ε-model, for each seed's split. */
  Map<String, Object> besideLinear(long[] seeds) {
    FairData data = ScorecardData.load(source);
    Trainer linear = Objects.requireNonNull(model).trainer();
    List<Double> ofCards = new ArrayList<>();
    List<Double> ofLinear = new ArrayList<>();
    for (long seed : seeds) {
      FairData.Split split = data.split(TRAINING_SHARE, seed);
      ofCards.add(trainer().fit(split.train()).evaluate(split.test()).accuracy());
      ofLinear.add(linear.fit(split.train()).evaluate(split.test()).accuracy());
    }
    return Map.of("scorecard", ofCards, "linear", ofLinear);
  }

  private Timed<FairClassifier> time(Table table) {
    Trainer trainer = trainer();
    return stopwatch.time(() -> trainer.fit(ScorecardData.encode(table)));
  }

  private Trainer trainer() {
    return model == null
        ? FairDRO.scorecard()
        : FairDRO.scorecard()
            .radius(model.radius())
            .eta(model.limit())
            .criterion(model.criterion());
  }
}
