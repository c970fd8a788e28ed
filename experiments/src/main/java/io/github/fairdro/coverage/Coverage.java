package io.github.fairdro.coverage;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Counts how often a fit's true worst gap exceeds η. A whole table is the population: training rows
 * are drawn from it with replacement, and each model is audited on all of it, so its gap is exact.
 */
final class Coverage {
  private static final double CONFIDENCE = 0.95;

  /** A count of misses that a true promise would reach less often than this refutes the promise. */
  private static final double REFUTED = 0.001;

  /** A line of the study. Its floor is the least mean accuracy that counts as useful, or 0. */
  private record Case(
      String population, int rows, String settings, double eta, Trainer trainer, double floor) {
    String title() {
      return population + ", " + rows + " rows, " + settings;
    }
  }

  private record Replicate(double gap, double accuracy, boolean constant, boolean promised) {}

  private Coverage() {}

  private static List<Case> cases(boolean quick) {
    EpsTrainer plain = FairDRO.eps().radius(0).epsilon(1e-4).eta(0.1).threads(1);
    EpsTrainer sure = plain.confidence(CONFIDENCE);
    ScorecardTrainer card =
        FairDRO.scorecard().radius(0).eta(0.1).threads(1).confidence(CONFIDENCE);
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("loans", 1000, "plain ε", 0.1, plain.effort(quick ? 0.05 : 1), 0));
    cases.add(new Case("loans", 1000, "linear", 0.1, sure, 0.77));
    cases.add(new Case("noise", 1000, "linear", 0.1, sure, 0));
    cases.add(new Case("three groups", 3000, "linear", 0.1, sure, 0));
    cases.add(new Case("loans", 3000, "ρ = 0.02 in L∞", 0.1, sure.radius(0.02), 0));
    cases.add(new Case("noise", 1000, "scorecard", 0.1, card, 0));
    if (quick) {
      return cases;
    }
    cases.add(new Case("COMPAS", 1000, "plain ε", 0.1, plain, 0));
    EpsTrainer readme = FairDRO.eps().radius(0.01).eta(0.1).threads(1);
    cases.add(new Case("fresh loans", 4000, "plain ε, ρ = 0.01, ε = 0.01", 0.1, readme, 0));
    cases.add(
        new Case("fresh loans", 4000, "ρ = 0.01, ε = 0.01", 0.1, readme.confidence(CONFIDENCE), 0));
    cases.add(new Case("loans", 3000, "linear", 0.1, sure, 0.80));
    cases.add(new Case("COMPAS", 1000, "linear", 0.1, sure, 0.575));
    cases.add(new Case("COMPAS", 3000, "linear", 0.1, sure, 0.61));
    cases.add(new Case("Adult", 3000, "linear", 0.1, sure, 0.775));
    cases.add(new Case("Adult", 10_000, "linear", 0.1, sure, 0.845));
    cases.add(new Case("Adult", 30_000, "linear", 0.05, sure.eta(0.05), 0.847));
    for (Criterion criterion : Criterion.values()) {
      if (criterion != Criterion.EQUAL_OPPORTUNITY) {
        cases.add(new Case("loans", 3000, criterion.words(), 0.1, sure.criterion(criterion), 0));
      }
    }
    EpsTrainer moved = sure.radius(0.05).trustCategories();
    cases.add(
        new Case("loans", 3000, "ρ = 0.05 in L2, trusted categories", 0.1, moved.norm(Norm.L2), 0));
    cases.add(
        new Case(
            "COMPAS", 3000, "ρ = 0.05 in L1, trusted categories", 0.1, moved.norm(Norm.L1), 0));
    cases.add(new Case("loans", 1000, "scorecard", 0.1, card, 0));
    cases.add(new Case("loans", 3000, "scorecard", 0.1, card, 0));
    cases.add(
        new Case(
            "loans",
            3000,
            "scorecard, ρ = 0.02, income increasing",
            0.1,
            card.radius(0.02).increasing("income"),
            0));
    cases.add(new Case("three groups", 3000, "scorecard", 0.1, card, 0));
    cases.add(new Case("COMPAS", 3000, "scorecard", 0.1, card, 0));
    cases.add(new Case("Adult", 10_000, "scorecard", 0.1, card, 0));
    return cases;
  }

  /** Takes the output folder, "quick" or "full", and words that a case's title must all contain. */
  public static void main(String[] args) throws IOException {
    boolean quick = args[1].equals("quick");
    List<String> words = Arrays.asList(args).subList(2, args.length);
    List<String> lines = new ArrayList<>();
    lines.add(
        "| population | rows | model | η | gap above η | accuracy | constant | majority | floor | verdict |");
    lines.add("| --- ".repeat(10) + "|");
    lines.forEach(System.out::println);
    for (Case line : cases(quick)) {
      if (words.stream().allMatch(line.title()::contains)) {
        lines.add(run(line, quick ? 40 : 200));
        System.out.println(lines.get(lines.size() - 1));
      }
    }
    Files.write(Files.createDirectories(Path.of(args[0])).resolve("coverage.md"), lines);
    if (lines.size() == 2 || lines.stream().anyMatch(line -> line.contains("FAILED"))) {
      System.err.println(lines.size() == 2 ? "No case matches " + words + "." : "A case failed.");
      System.exit(1);
    }
  }

  private static String run(Case line, int count) {
    FairData population = population(line.population());
    List<Replicate> draws =
        IntStream.range(0, count).parallel().mapToObj(k -> draw(line, population, k)).toList();
    int misses = (int) draws.stream().filter(draw -> !(draw.gap() <= line.eta())).count();
    boolean refuted =
        BinomialDistribution.of(count, 1 - CONFIDENCE).survivalProbability(misses - 1) < REFUTED;
    double accuracy = mean(draws, Replicate::accuracy);
    double error =
        Math.sqrt(mean(draws, draw -> Math.pow(draw.accuracy() - accuracy, 2)) / (count - 1));
    double positives =
        IntStream.range(0, population.size()).filter(row -> population.label(row) > 0).count();
    String verdict;
    if (!draws.get(0).promised()) {
      verdict = refuted ? "above η too often" : "FAILED: the check cannot tell";
    } else if (refuted) {
      verdict = "FAILED: above η too often";
    } else {
      // A few draws leave the mean too uncertain to hold it to the floor itself.
      double slack = count < 100 ? 3 * error : 0;
      verdict = accuracy + slack < line.floor() ? "FAILED: below the floor" : "holds";
    }
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %s | %s | %d of %d | %.4f ± %.4f | %.1f%% | %.3f | %s | %s |",
        line.population(),
        line.rows(),
        line.settings(),
        line.eta(),
        misses,
        count,
        accuracy,
        error,
        100 * mean(draws, draw -> draw.constant() ? 1 : 0),
        Math.max(positives, population.size() - positives) / population.size(),
        line.floor() > 0 ? line.floor() : "",
        verdict);
  }

  private static Replicate draw(Case line, FairData population, int seed) {
    int[] rows = new SplittableRandom(seed).ints(line.rows(), 0, population.size()).toArray();
    FairClassifier model = line.trainer().fit(population.select(rows));
    FairData everyone = model.encode(population);
    return new Replicate(
        model.audit().on(everyone).worstUnfairness(),
        1 - model.audit().radius(0).on(everyone).worstError(),
        model.isConstant(),
        model.guarantee().isPresent());
  }

  private static double mean(List<Replicate> draws, ToDoubleFunction<Replicate> value) {
    return draws.stream().mapToDouble(value).average().orElseThrow();
  }

  private static FairData population(String name) {
    return switch (name) {
      case "loans" -> loans(Generators.loans());
      case "fresh loans" -> loans(Generators.loans(100_000, 1));
      case "COMPAS" -> compas();
      case "Adult" -> adult();
      case "noise" -> generated(2, 100);
      case "three groups" -> generated(3, 3);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static FairData loans(Table table) {
    return FairData.from(table).label("repaid", "yes").sensitive("sex").drop("id").load();
  }

  private static FairData compas() {
    Table all = Dataset.COMPAS.table();
    Table kept =
        all.where(
            all.numberColumn("days_b_screening_arrest")
                .isBetweenInclusive(-30, 30)
                .and(all.numberColumn("is_recid").isNotEqualTo(-1))
                .and(all.stringColumn("race").isIn("African-American", "Caucasian")));
    return FairData.from(kept)
        .label("two_year_recid", 0)
        .sensitive("race", "Caucasian")
        .features(
            "sex",
            "age",
            "juv_fel_count",
            "juv_misd_count",
            "juv_other_count",
            "priors_count",
            "c_charge_degree")
        .load();
  }

  /** Adult's missing values count as a category. */
  private static FairData adult() {
    Table table = Dataset.ADULT.table();
    for (StringColumn column : table.stringColumns()) {
      column.set(column.isMissing(), "not stated");
    }
    return FairData.from(table).label("income", ">50K").sensitive("sex").drop("fnlwgt").load();
  }

  /**
   * Returns people whose label follows a hidden merit. The first column measures it fairly, the
   * second better but with a bias against the later groups, and the third tells of the group alone.
   * The others are noise, on which a candidate that had seen its test rows could pass by chance.
   */
  private static FairData generated(int groups, int noiseColumns) {
    Random random = new Random(1);
    double[][] x = new double[20_000][3 + noiseColumns];
    int[] group = random.ints(x.length, 0, groups).toArray();
    int[] label = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      double merit = random.nextGaussian();
      double bias = (double) group[row] / (groups - 1);
      label[row] = merit + 0.4 * random.nextGaussian() > 0 ? 1 : -1;
      Arrays.setAll(x[row], j -> random.nextGaussian());
      x[row][0] += merit;
      x[row][1] = 0.5 * x[row][1] + merit - 1.5 * bias;
      x[row][2] += 0.5 * bias;
    }
    return FairData.of(x, group, label);
  }
}
