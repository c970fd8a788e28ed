package io.github.fairdro.experiment.internal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What a shift does to the rows of one trial. The amount is a distance or a probability. */
public sealed interface Perturbation {
  /** Returns the rows to train on. */
  default FairData training(FairData data, double amount, long seed) {
    return data;
  }

  /** Returns how a classifier does on the test rows. */
  default Outcome test(FairClassifier model, FairData data, double amount, long seed) {
    return Outcome.of(model, model.evaluate(data));
  }

  /** Returns whether each amount needs a fit of its own. */
  default boolean changesTraining() {
    return this instanceof TrainingFlips;
  }

  /** Leaves the rows as they are. */
  record Unshifted() implements Perturbation {}

  /** Moves each group's test rows together, along a random diagonal. */
  record Drift(Norm norm) implements Perturbation {
    @Override
    public Outcome test(FairClassifier model, FairData data, double distance, long seed) {
      if (model.isScorecard()) {
        throw new IllegalArgumentException(
            "Shift.drift moves encoded features, which for a scorecard are no rows at all. Use Shift.worstCase(Norm.LINF).");
      }
      SplittableRandom random = new SplittableRandom(seed);
      FairData encoded = model.encode(data);
      Rows rows = encoded.rows();
      int d = rows.featureCount();
      double[] diagonal = new double[d];
      Arrays.fill(diagonal, 1);
      double step = distance / norm.of(diagonal);
      double[] moves = new double[rows.groupCount() * d];
      Arrays.setAll(moves, k -> random.nextBoolean() ? step : -step);
      double[] x = new double[rows.size() * d];
      Arrays.setAll(x, at -> rows.x()[at] + moves[rows.group(at / d) * d + at % d]);
      return Outcome.of(model, model.evaluate(encoded.withRows(rows.withFeatures(x))));
    }
  }

  /** Moves each test row in the way that hurts the classifier most. */
  record Adversarial(Norm norm) implements Perturbation {
    @Override
    public Outcome test(FairClassifier model, FairData data, double radius, long seed) {
      Ambiguity ball = Ambiguity.DEFAULT.withRadius(radius).withNorm(norm);
      Certificate worst = model.audit().ambiguity(ball).on(data);
      return Outcome.of(model, 1 - worst.worstError(), worst.worstUnfairness());
    }
  }

  /** Draws the same random numbers at every probability, so that a larger one only adds flips. */
  record TrainingFlips() implements Perturbation {
    @Override
    public FairData training(FairData data, double probability, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int groups = data.groupCount();
      byte[] cells = new byte[data.size()];
      for (int row = 0; row < cells.length; row++) {
        int other = (data.group(row) + 1 + random.nextInt(Math.max(1, groups - 1))) % groups;
        int group = random.nextDouble() < probability ? other : data.group(row);
        int label = random.nextDouble() < probability ? -data.label(row) : data.label(row);
        cells[row] = (byte) Rows.cellOf(group, label);
      }
      return data.withCells(cells);
    }
  }
}
