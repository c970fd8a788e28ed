package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Training;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** How a classifier does on a sample as it is: accuracy, unfairness, and each group's rates. */
public final class Evaluation {
  private final int size;
  private final boolean weighted;
  private final double accuracy;
  private final double unfairness;
  private final Criterion criterion;
  private final boolean constant;
  private final List<GroupRate> allRates;
  private final double majorityAccuracy;
  private final EvaluationWarnings warnings;
  private final @Nullable Evaluation unconstrained;

  Evaluation(Scored scored, Criterion criterion, @Nullable Training training) {
    var asObserved = scored.adversary(Ambiguity.DEFAULT.withRadius(0), new RowLoss.ZeroOneLoss());
    PredictionShares shares = PredictionShares.of(scored);
    this.size = scored.data().size();
    this.weighted = !scored.data().rows().equallyWeighted();
    this.criterion = criterion;
    this.accuracy = 1 - asObserved.worstLoss();
    this.unfairness = scored.worstUnfairness(asObserved, criterion);
    this.constant = scored.constantPrediction() != 0;
    this.allRates = ratesOf(scored);
    this.majorityAccuracy = shares.majorityAccuracy();
    this.warnings = new EvaluationWarnings(scored, shares, criterion, training);
    this.unconstrained = null;
  }

  private Evaluation(Evaluation own, Evaluation unconstrained) {
    this.size = own.size;
    this.weighted = own.weighted;
    this.criterion = own.criterion;
    this.accuracy = own.accuracy;
    this.unfairness = own.unfairness;
    this.constant = own.constant;
    this.allRates = own.allRates;
    this.majorityAccuracy = own.majorityAccuracy;
    this.warnings = own.warnings;
    this.unconstrained = unconstrained;
  }

  private static List<GroupRate> ratesOf(Scored scored) {
    Rows rows = scored.data().rows();
    Tally selected = new Tally(rows.cellCount());
    double[] squares = new double[rows.cellCount()];
    int[] counts = new int[rows.cellCount()];
    double unit = Rows.unitOf(rows.totalWeight());
    for (int row = 0; row < rows.size(); row++) {
      double weight = rows.weight(row);
      selected.add(rows.cell(row), scored.scores()[row] >= 0 ? weight : 0);
      squares[rows.cell(row)] += (unit * weight) * (unit * weight);
      counts[rows.cell(row)] += weight > 0 ? 1 : 0;
    }
    List<GroupRate> rates = new ArrayList<>();
    for (Stratum stratum : Stratum.values()) {
      for (int group = 0; group < rows.groupCount(); group++) {
        double weight = Comparison.sum(stratum, group, rows::cellWeight);
        double squared = Comparison.sum(stratum, group, cell -> squares[cell]);
        rates.add(
            new GroupRate(
                scored.data().groupNames().get(group),
                stratum,
                (int) Comparison.sum(stratum, group, cell -> counts[cell]),
                weight == 0 ? 0 : (unit * weight) * (unit * weight) / squared,
                Comparison.sum(stratum, group, selected::sum) / weight));
      }
    }
    return List.copyOf(rates);
  }

  /** Returns the number of rows evaluated. */
  public int size() {
    return size;
  }

  /** Returns whether the figures are for rows of unequal weight. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Returns the weighted share of right predictions. */
  public double accuracy() {
    return accuracy;
  }

  /** Returns the accuracy of always predicting the commoner label of these rows. */
  public double majorityAccuracy() {
    return majorityAccuracy;
  }

  /**
   * Returns the largest gap between two groups in a rate that the criterion compares. It is NaN
   * when a group, or the rows of it that the rate needs, is missing; a warning says which.
   */
  public double unfairness() {
    return unfairness;
  }

  /** Returns the criterion that {@link #unfairness} follows. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns whether all these rows get the same prediction. */
  public boolean isConstant() {
    return constant;
  }

  /** Returns the rates that the criterion compares, for every group. */
  public List<GroupRate> rates() {
    return allRates.stream().filter(rate -> criterion.strata().contains(rate.stratum())).toList();
  }

  /** Returns one kind of rate for every group, whether or not the criterion compares it. */
  public List<GroupRate> rates(Stratum stratum) {
    return allRates.stream().filter(rate -> rate.stratum() == stratum).toList();
  }

  /**
   * Returns this evaluation with an unconstrained model's rates beside its own, which shows who
   * gains and who loses: a gap can close because every group is treated worse.
   *
   * @param unconstrained the other model's evaluation on the same rows
   * @throws IllegalArgumentException if the two differ in their groups or their counts of rows
   */
  public Evaluation beside(Evaluation unconstrained) {
    if (!rowCounts().equals(unconstrained.rowCounts())) {
      throw new IllegalArgumentException(
          "The two evaluations are of different rows or groups. Call evaluate on both models with"
              + " the same data.");
    }
    return new Evaluation(this, unconstrained);
  }

  private List<?> rowCounts() {
    return allRates.stream().map(rate -> Map.entry(rate.group(), rate.rows())).toList();
  }

  /** Returns the evaluation that {@link #beside} was given. */
  public Optional<Evaluation> unconstrained() {
    return Optional.ofNullable(unconstrained);
  }

  /** Returns the unconstrained model's figure for the same group and kind of rate. */
  private double unconstrainedRate(GroupRate own) {
    return unconstrained().orElseThrow().allRates.get(allRates.indexOf(own)).rate();
  }

  /** Returns what a reader of these figures should know, in plain words, the gravest first. */
  public List<String> warnings() {
    return warnings.of(this);
  }

  /**
   * Returns {@link #rates()} with the columns group, measure, rows, rate, lower and upper, and
   * after {@link #beside} also unconstrained.
   */
  public Table table() {
    List<GroupRate> rates = rates();
    Table table = tableOf(rates);
    if (unconstrained != null) {
      table.addColumns(
          DoubleColumn.create(
              "unconstrained", rates.stream().mapToDouble(this::unconstrainedRate)));
    }
    return table;
  }

  static Table tableOf(List<GroupRate> rates) {
    return Table.create(
        "Rates by group",
        StringColumn.create("group", rates.stream().map(GroupRate::group)),
        StringColumn.create("measure", rates.stream().map(rate -> rate.stratum().rateName())),
        IntColumn.create("rows", rates.stream().mapToInt(GroupRate::rows)),
        DoubleColumn.create("rate", rates.stream().mapToDouble(GroupRate::rate)),
        DoubleColumn.create("lower", rates.stream().mapToDouble(GroupRate::lower)),
        DoubleColumn.create("upper", rates.stream().mapToDouble(GroupRate::upper)));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Accuracy ").append(Figures.rounded(accuracy));
    text.append(", unfairness ").append(Figures.rounded(unfairness));
    text.append(" (").append(criterion.words()).append("), on ").append(size);
    text.append(weighted ? " weighted rows" : " rows");
    text.append("; the majority class has accuracy ").append(Figures.rounded(majorityAccuracy));
    if (unconstrained != null) {
      text.append(", the unconstrained model ").append(Figures.rounded(unconstrained.accuracy));
    }
    for (GroupRate rate : rates()) {
      text.append("\n  ").append(rate);
      if (unconstrained != null) {
        text.append("; unconstrained ").append(Figures.rounded(unconstrainedRate(rate)));
      }
    }
    return text + WarningOrder.of(warnings()).notes();
  }
}
