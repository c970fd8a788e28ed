package io.github.fairdro.data;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.StratifiedSample;
import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.SplittableRandom;
import tech.tablesaw.api.Table;

/**
 * Generated data: the paper's two distributions, and a sample of loans. The same seed gives the
 * same rows.
 */
public final class Generators {
  // By cell: (0,−), (0,+), (1,−), (1,+).
  private static final int[] TOY_SIZES = {1000, 1000, 2500, 2500};
  private static final Gaussian[] TOY_CELLS = {
    new Gaussian(-4, 0, 5, 0, 5),
    new Gaussian(-2, 0, 5, 0, 5),
    new Gaussian(2, 0, 3.5, 0, 3.5),
    new Gaussian(6, 0, 3.5, 0, 3.5)
  };

  private static final Gaussian ZAFAR_POSITIVE = new Gaussian(2, 2, 5, 1, 5);
  private static final Gaussian ZAFAR_NEGATIVE = new Gaussian(-2, -2, 10, 1, 3);

  /** Both the cosine and the sine of π/4. */
  private static final double ROTATION = Math.sqrt(0.5);

  /** Each loan has an identifier of its own, so a larger table would outgrow an ordinary heap. */
  private static final int MOST_LOANS = 10_000_000;

  private Generators() {}

  /**
   * Draws n ≥ 4 rows of the paper's two-dimensional example, in random order.
   *
   * <p>Group 1 has 5/7 of the rows: positives from N((6,0), 3.5 I) and as many negatives from
   * N((2,0), 3.5 I). Group 0 has positives from N((−2,0), 5 I) and negatives from N((−4,0), 5 I).
   */
  public static FairData toy(int n, long seed) {
    requireWithin("rows", n, TOY_CELLS.length, DataLimits.VALUES);
    int[] left = new int[TOY_CELLS.length];
    Arrays.fill(left, 1);
    StratifiedSample.apportion(TOY_SIZES, n, left);
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = DataLimits.newMatrix(n, 2);
    byte[] cells = new byte[n];
    for (int row = 0; row < n; row++) {
      int cell = 0;
      for (int ticket = random.nextInt(n - row); ticket >= left[cell]; cell++) {
        ticket -= left[cell];
      }
      left[cell]--;
      cells[row] = (byte) cell;
      TOY_CELLS[cell].draw(random, x, 2 * row);
    }
    return FairData.of(new Rows(2, 2, x, cells, ArrayInput.UNWEIGHTED));
  }

  /**
   * Draws n rows with d ≥ 2 features from the distribution of Zafar et al. (2017).
   *
   * <p>The label is a fair coin. The first two features come from p₊ = N((2,2), [[5,1],[1,5]]) or
   * p₋ = N((−2,−2), [[10,1],[1,3]]), and the others are N(0,1) noise. The group is 1 with
   * probability p₊ / (p₊ + p₋), taken at the point rotated by π/4.
   */
  public static FairData zafar(int n, int d, long seed) {
    requireWithin("rows", n, 1, DataLimits.VALUES);
    requireWithin("features", d, 2, DataLimits.FEATURES);
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = DataLimits.newMatrix(n, d);
    byte[] cells = new byte[n];
    for (int row = 0; row < n; row++) {
      int at = row * d;
      int label = random.nextBoolean() ? 1 : -1;
      (label > 0 ? ZAFAR_POSITIVE : ZAFAR_NEGATIVE).draw(random, x, at);
      double u = ROTATION * (x[at] + x[at + 1]);
      double v = ROTATION * (x[at + 1] - x[at]);
      double positive = ZAFAR_POSITIVE.density(u, v);
      double chance = positive / (positive + ZAFAR_NEGATIVE.density(u, v));
      cells[row] = (byte) Rows.cellOf(random.nextDouble() < chance ? 1 : 0, label);
      for (int j = 2; j < d; j++) {
        x[at + j] = random.nextGaussian();
      }
    }
    return FairData.of(new Rows(d, 2, x, cells, ArrayInput.UNWEIGHTED));
  }

  /**
   * Draws the rows of {@code zafar(n, 2, seed)} as loan applicants, the course's running example.
   * The features are "credit history" and "income", both 0 for the average applicant. Among those
   * who would repay, the women have the lower incomes.
   */
  public static FairData applicants(int n, long seed) {
    return Naming.features("credit history", "income")
        .groups("women", "men")
        .label("would", "repay", "default")
        .applyTo(zafar(n, 2, seed));
  }

  /**
   * Returns the 4,000 invented loans of data/loans.csv. Load them with {@code label("repaid",
   * "yes").sensitive("sex").drop("id")}. Women repay as often as men, but their income and years
   * employed understate it, so a plain classifier turns more of them down.
   */
  public static Table loans() {
    return Loans.sample();
  }

  /**
   * Draws fresh, independent rows from the population behind {@link #loans()}, with the same
   * columns. Use them to see how a model does on people that it has never met.
   */
  public static Table loans(int rows, long seed) {
    requireWithin("rows", rows, 1, MOST_LOANS);
    // Mixing the seed keeps neighbouring seeds unrelated, and none repeats the sample's rows.
    return Loans.generate(rows, new SplittableRandom(seed).nextLong());
  }

  private static void requireWithin(String what, int count, int least, int most) {
    if (count < least || count > most) {
      throw Words.refusal("The number of %s is %,d. Ask for %d to %,d.", what, count, least, most);
    }
  }

  /** A normal distribution in the plane, with covariance [[xx, xy], [xy, yy]]. */
  private record Gaussian(double meanX, double meanY, double xx, double xy, double yy) {
    void draw(SplittableRandom random, double[] into, int at) {
      double dx = Math.sqrt(xx) * random.nextGaussian();
      into[at] = meanX + dx;
      into[at + 1] = meanY + xy / xx * dx + Math.sqrt(yy - xy * xy / xx) * random.nextGaussian();
    }

    double density(double x, double y) {
      double dx = x - meanX;
      double dy = y - meanY;
      double determinant = xx * yy - xy * xy;
      double distance = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant;
      return Math.exp(-distance / 2) / (2 * Math.PI * Math.sqrt(determinant));
    }
  }
}
