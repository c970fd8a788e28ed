package io.github.fairdro.data;

import io.github.fairdro.data.internal.Words;
import java.util.List;
import java.util.Random;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Invents the loans of data/loans.csv.
 *
 * <p>A hidden reliability, alike for women and men, decides who repays. Credit score and debt
 * measure it without bias. Income and years employed measure it too, but are lower for women of the
 * same reliability, so a model that leans on them turns down more of the women who would repay.
 *
 * <p>{@link Random} and {@link StrictMath} are specified to the bit, so every JVM gives these rows.
 */
final class Loans {
  private static final int ROWS = 4000;
  private static final long SEED = 2021;
  private static final double WOMEN = 0.4;
  private static final double MISSING_SHARE = 0.02;

  /** How much lower women's income and years employed are, in deviations of the reliability. */
  private static final double BIAS = 1.3;

  private static final List<String> PURPOSES = List.of("car", "home", "business", "education");
  private static final List<String> REGIONS = List.of("north", "south", "east", "west");

  private final Random random;

  private Loans(long seed) {
    random = new Random(seed);
  }

  /** Returns the rows of data/loans.csv. */
  static Table sample() {
    return generate(ROWS, SEED);
  }

  static Table generate(int rows, long seed) {
    Table table =
        Table.create(
            "loans",
            StringColumn.create("id"),
            StringColumn.create("sex"),
            IntColumn.create("age"),
            StringColumn.create("region"),
            IntColumn.create("income"),
            IntColumn.create("years_employed"),
            IntColumn.create("credit_score"),
            DoubleColumn.create("debt_ratio"),
            StringColumn.create("housing"),
            StringColumn.create("purpose"),
            IntColumn.create("amount"),
            StringColumn.create("repaid"));
    Loans loans = new Loans(seed);
    for (int number = 1; number <= rows; number++) {
      loans.fill(table.appendRow(), number);
    }
    return table;
  }

  private void fill(Row row, int number) {
    boolean woman = random.nextDouble() < WOMEN;
    double reliability = random.nextGaussian();
    double standing = reliability - (woman ? BIAS : 0);
    int age = clamp(42 + 2 * reliability + noise(11), 21, 75);
    double size = random.nextGaussian();
    int purpose = random.nextInt(PURPOSES.size());
    double home = reliability + noise(2);
    double risk = 0.3 * size + (PURPOSES.get(purpose).equals("business") ? 0.4 : 0);

    row.setString("id", Words.format("L%04d", number));
    row.setString("sex", woman ? "female" : "male");
    row.setInt("age", age);
    row.setString("region", REGIONS.get(random.nextInt(REGIONS.size())));
    row.setInt("income", hundreds(52_000 * StrictMath.exp(0.2 * (standing + noise(0.5)))));
    row.setInt("years_employed", clamp(11 + 3 * (standing + noise(0.9)), 0, age - 16));
    row.setInt("credit_score", clamp(660 + 45 * (reliability + noise(0.9)), 300, 850));
    row.setDouble("debt_ratio", clamp(34 - 7 * (reliability + noise(1.2)), 1, 95) / 100.0);
    row.setString("housing", home > 1.5 ? "own" : home > -0.5 ? "mortgage" : "rent");
    row.setString("purpose", PURPOSES.get(purpose));
    row.setInt("amount", hundreds(12_000 * StrictMath.exp(0.5 * size)));
    row.setString("repaid", 0.5 + 2 * reliability - risk + noise(0.8) > 0 ? "yes" : "no");
    for (String column : List.of("income", "years_employed", "housing")) {
      if (random.nextDouble() < MISSING_SHARE) {
        row.setMissing(column);
      }
    }
  }

  private double noise(double deviation) {
    return deviation * random.nextGaussian();
  }

  private static int clamp(double value, int least, int most) {
    return (int) Math.max(least, Math.min(most, Math.round(value)));
  }

  private static int hundreds(double value) {
    return 100 * (int) Math.round(value / 100);
  }
}
