package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A way in which the test rows differ from the training rows, for {@link Trials#run(Shift,
 * double...)}. Features move in the encoded space, in the unit of the radius, and all of them move.
 */
public final class Shift {
  static final Shift NONE = new Shift(Kind.NONE, Norm.LINF);

  private enum Kind {
    NONE,
    DRIFT,
    WORST_CASE,
    FLIPS
  }

  private final Kind kind;
  private final Norm norm;

  private Shift(Kind kind, Norm norm) {
    this.kind = kind;
    this.norm = Objects.requireNonNull(norm, "norm");
  }

  /**
   * Moves each group's test rows together, by the amount, along a diagonal drawn for that group and
   * trial. Every method meets the same moved rows.
   */
  public static Shift drift(Norm norm) {
    return new Shift(Kind.DRIFT, norm);
  }

  /**
   * Moves each test row by at most the amount, in the way that hurts each classifier most. The
   * accuracy and the gap each get their own worst case.
   */
  public static Shift worstCase(Norm norm) {
    return new Shift(Kind.WORST_CASE, norm);
  }

  /**
   * Flips each training row's label with the amount as its probability, and independently, with the
   * same probability, puts the row in another group. The test rows stay true.
   */
  public static Shift flips() {
    return new Shift(Kind.FLIPS, Norm.LINF);
  }

  void check(double amount) {
    if (amount < 0 || Double.isInfinite(amount) || (changesTraining() && amount > 1)) {
      throw refusal(
          "An amount of shift is %s. Give %s.",
          amount, changesTraining() ? "a probability from 0 to 1" : "a finite distance, 0 or more");
    }
  }

  boolean changesTraining() {
    return kind == Kind.FLIPS;
  }

  FairData training(FairData data, double amount, long seed) {
    return changesTraining() ? flipped(data, amount, seed) : data;
  }

  Outcome test(FairClassifier model, FairData data, double amount, long seed) {
    return switch (kind) {
      case NONE, FLIPS -> Outcome.of(model, model.evaluate(data));
      case DRIFT -> Outcome.of(model, model.evaluate(drifted(model.encode(data), amount, seed)));
      case WORST_CASE -> {
        Ambiguity ball = Ambiguity.DEFAULT.withRadius(amount).withNorm(norm);
        Certificate worst = model.audit().ambiguity(ball).on(data);
        yield Outcome.of(model, 1 - worst.worstError(), worst.worstUnfairness());
      }
    };
  }

  private FairData drifted(FairData data, double distance, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Rows rows = data.rows();
    int d = rows.featureCount();
    double[] diagonal = new double[d];
    Arrays.fill(diagonal, 1);
    double step = distance / norm.of(diagonal);
    double[] moves = new double[rows.groupCount() * d];
    Arrays.setAll(moves, k -> random.nextBoolean() ? step : -step);
    double[] x = rows.x().clone();
    byte[] cells = new byte[rows.size()];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) rows.cell(row);
      for (int j = 0; j < d; j++) {
        x[row * d + j] += moves[rows.group(row) * d + j];
      }
    }
    return rebuilt(data, x, cells);
  }

  /** Draws the same numbers at every probability, so a larger one only adds flips. */
  private static FairData flipped(FairData data, double probability, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int groups = data.groupCount();
    byte[] cells = new byte[data.size()];
    for (int row = 0; row < cells.length; row++) {
      int other = (data.group(row) + 1 + random.nextInt(Math.max(1, groups - 1))) % groups;
      int group = random.nextDouble() < probability ? other : data.group(row);
      int label = random.nextDouble() < probability ? -data.label(row) : data.label(row);
      cells[row] = (byte) Rows.cellOf(group, label);
    }
    return rebuilt(data, data.rows().x(), cells);
  }

  private static FairData rebuilt(FairData data, double[] x, byte[] cells) {
    double[] weights =
        data.rows().weighted()
            ? IntStream.range(0, data.size()).mapToDouble(data::weight).toArray()
            : ArrayInput.UNWEIGHTED;
    return data.withRows(new Rows(data.featureCount(), data.groupCount(), x, cells, weights));
  }

  @Override
  public String toString() {
    return switch (kind) {
      case NONE -> "no shift";
      case DRIFT -> "drift in " + norm.symbol();
      case WORST_CASE -> "worst case in " + norm.symbol();
      case FLIPS -> "training flips";
    };
  }
}
