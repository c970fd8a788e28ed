package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** How a classifier does on a sample as it is: accuracy, unfairness, and each group's rates. */
public final class Evaluation {
  private final int size;
  private final double accuracy;
  private final double unfairness;
  private final Criterion criterion;
  private final boolean constant;
  private final List<GroupRate> allRates;
  private final List<String> warnings = new ArrayList<>();

  private Evaluation(Scored scored, Criterion criterion, List<String> groups, List<String> notes) {
    FairData data = scored.data();
    var asObserved = scored.adversary(Ambiguity.DEFAULT.withRadius(0), new RowLoss.ZeroOneLoss());
    Optional<String> undefined = Requirements.whyUndefined(criterion, data, groups);
    this.size = data.size();
    this.criterion = criterion;
    this.accuracy = 1 - asObserved.worstLoss();
    this.unfairness =
        undefined.isEmpty() ? asObserved.worstUnfairness(criterion, data.groupCount()) : Double.NaN;
    this.constant = scored.constantPrediction() != 0;
    this.allRates = ratesOf(scored);
    undefined.ifPresent(why -> warnings.add("The unfairness is undefined: " + why + "."));
    if (constant) {
      warnings.add(
          "Every one of these rows gets the same prediction, so a gap of 0 says nothing of the"
              + " classifier's worth.");
    }
    warnings.addAll(Requirements.smallGroups(criterion, data));
    warnings.addAll(notes);
  }

  /**
   * Not public API: evaluations come from a classifier or from {@link Audit}.
   *
   * @param groups the groups that the rows are expected to hold
   * @param notes further warnings
   * @hidden
   */
  public static Evaluation of(
      Scored scored, Criterion criterion, List<String> groups, List<String> notes) {
    return new Evaluation(scored, criterion, groups, notes);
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

  /** Returns the weighted share of right predictions. */
  public double accuracy() {
    return accuracy;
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

  /** Returns what a reader of these figures should know, in plain words. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns {@link #rates()} with the columns group, measure, rows, rate, lower and upper. */
  public Table table() {
    List<GroupRate> rates = rates();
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
    text.append(" (").append(criterion.words()).append("), on ").append(size).append(" rows");
    rates().forEach(rate -> text.append("\n  ").append(rate));
    warnings.forEach(warning -> text.append("\n  Note: ").append(warning));
    return text.toString();
  }
}
