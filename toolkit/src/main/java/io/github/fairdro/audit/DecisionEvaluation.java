package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.DecisionRows;
import io.github.fairdro.audit.internal.DisparityLimits;
import io.github.fairdro.audit.internal.DisparityLimits.GapLimits;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.ThresholdCurve;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What an audit of {@link Decisions} found: each group's rates, the gaps and the impact ratio. Each
 * has an exact 95% interval, for the population of which the rows are independent draws. A figure
 * that is undefined is NaN, and a warning says why. Thread-safe, and it holds no rows.
 */
public final class DecisionEvaluation {
  private static final Criterion PARITY = Criterion.DEMOGRAPHIC_PARITY;

  private static final List<Criterion> LABELLED_CRITERIA =
      List.of(Criterion.EQUAL_OPPORTUNITY, Criterion.PREDICTIVE_EQUALITY, Criterion.EQUALIZED_ODDS);

  private final Map<Criterion, Evaluation> evaluations = new EnumMap<>(Criterion.class);
  private final String description;
  private final OptionalDouble threshold;
  private final @Nullable Table thresholds;
  private final List<String> warnings;

  // Exact limits take far longer than the figures, so each is found when it is first asked for.
  private final Map<Criterion, GapLimits> gapLimits = new ConcurrentHashMap<>();
  private volatile @Nullable Interval ratioInterval;

  DecisionEvaluation(DecisionRows rows) {
    Scored decided = rows.decided();
    Optional<Scored> labelled = rows.labelled();
    evaluations.put(PARITY, new Evaluation(decided, PARITY, null));
    labelled.ifPresent(
        scored ->
            LABELLED_CRITERIA.forEach(c -> evaluations.put(c, new Evaluation(scored, c, null))));
    description = rows.description();
    threshold = rows.threshold();
    thresholds =
        threshold.isPresent()
            ? ThresholdCurve.of(decided.data(), labelled.map(Scored::data), threshold.getAsDouble())
            : null;
    warnings = DecisionFindings.warnings(decided, labelled, rates(Stratum.ALL), rows.warnings());
  }

  /** Returns the number of rows that have a decision and a group. */
  public int size() {
    return evaluation(PARITY).size();
  }

  /** Returns whether a label was named, without which there are only selection rates. */
  public boolean hasLabels() {
    return evaluations.size() > 1;
  }

  /** Returns the criteria that can be judged: demographic parity, and with labels all four. */
  public List<Criterion> criteria() {
    return Stream.concat(Stream.of(PARITY), LABELLED_CRITERIA.stream())
        .filter(evaluations::containsKey)
        .toList();
  }

  /**
   * Returns the lowest selection rate over the highest, as in the four-fifths rule. It is NaN if
   * nobody is accepted, or a group has no rows.
   */
  public double impactRatio() {
    DoubleSummaryStatistics rates =
        rates(Stratum.ALL).stream().mapToDouble(GroupRate::rate).summaryStatistics();
    return Double.isNaN(unfairness(PARITY)) ? Double.NaN : rates.getMin() / rates.getMax();
  }

  /** Returns the interval of {@link #impactRatio}. */
  public Interval impactRatioInterval() {
    Interval known = ratioInterval;
    if (known == null) {
      known =
          Double.isNaN(impactRatio())
              ? Interval.UNDEFINED
              : new DisparityLimits(rates(Stratum.ALL)).ratio();
      ratioInterval = known;
    }
    return known;
  }

  /**
   * Returns the largest gap between two groups in a rate that the criterion compares.
   *
   * @throws IllegalArgumentException if the criterion needs labels, and none is named
   */
  public double unfairness(Criterion criterion) {
    return evaluation(criterion).unfairness();
  }

  /** Returns the interval of {@link #unfairness}, which allows for the number of groups. */
  public Interval unfairnessInterval(Criterion criterion) {
    return gapLimits(criterion).map(GapLimits::interval).orElse(Interval.UNDEFINED);
  }

  Optional<GapLimits> gapLimits(Criterion criterion) {
    Evaluation evaluation = evaluation(criterion);
    return Double.isNaN(evaluation.unfairness())
        ? Optional.empty()
        : Optional.of(
            gapLimits.computeIfAbsent(
                criterion, c -> new DisparityLimits(evaluation.rates()).gap()));
  }

  /**
   * Returns the share of right decisions among the rows with a label.
   *
   * @throws IllegalArgumentException if no label is named
   */
  public double accuracy() {
    return labelled("The accuracy").accuracy();
  }

  /**
   * Returns the accuracy of always deciding for the commoner label.
   *
   * @throws IllegalArgumentException if no label is named
   */
  public double majorityAccuracy() {
    return labelled("The majority class").majorityAccuracy();
  }

  /** Returns every group's selection rate, and with labels its true- and false-positive rates. */
  public List<GroupRate> rates() {
    return Stream.of(Stratum.ALL, Stratum.POSITIVES, Stratum.NEGATIVES)
        .filter(stratum -> stratum == Stratum.ALL || hasLabels())
        .flatMap(stratum -> rates(stratum).stream())
        .toList();
  }

  /**
   * Returns one kind of rate for every group.
   *
   * @throws IllegalArgumentException if the rate needs labels, and none is named
   */
  public List<GroupRate> rates(Stratum stratum) {
    return (stratum == Stratum.ALL ? evaluation(PARITY) : labelled("The " + stratum.rateName()))
        .rates(stratum);
  }

  /** Returns {@link #rates()} with the columns group, measure, rows, rate, lower and upper. */
  public Table table() {
    return Evaluation.tableOf(rates());
  }

  /** Returns the impact ratio and each gap, with the columns measure, value, lower and upper. */
  public Table gaps() {
    List<String> names = new ArrayList<>(List.of("impact ratio"));
    List<Double> values = new ArrayList<>(List.of(impactRatio()));
    List<Interval> intervals = new ArrayList<>(List.of(impactRatioInterval()));
    for (Criterion criterion : criteria()) {
      names.add("gap (" + criterion.words() + ")");
      values.add(unfairness(criterion));
      intervals.add(unfairnessInterval(criterion));
    }
    return Table.create(
        "Gaps",
        StringColumn.create("measure", names),
        DoubleColumn.create("value", values),
        DoubleColumn.create("lower", intervals.stream().mapToDouble(Interval::lower)),
        DoubleColumn.create("upper", intervals.stream().mapToDouble(Interval::upper)));
  }

  /** Returns the threshold, if the decisions come from scores. */
  public OptionalDouble threshold() {
    return threshold;
  }

  /**
   * Returns the gap in each rate, and with labels the accuracy, at each different score taken as
   * the threshold. If there are more than 100, it takes their percentiles.
   *
   * @throws IllegalArgumentException if the decisions do not come from scores
   */
  public Table thresholds() {
    if (thresholds == null) {
      throw Words.refusal(
          "These decisions have no scores to cut elsewhere. Call score(column, threshold) in place"
              + " of decision(column, value).");
    }
    return thresholds.copy();
  }

  /** Says which columns and values were taken for the decision, the label and the groups. */
  public String description() {
    return description;
  }

  /** Returns what the sample shows and what it leaves open, a sentence for each measure. */
  public List<String> findings() {
    return DecisionFindings.of(this);
  }

  /** Returns what is undefined, left out or too small to judge, the gravest first. */
  public List<String> warnings() {
    return warnings;
  }

  private Evaluation labelled(String figure) {
    return evaluation(Criterion.EQUALIZED_ODDS, figure);
  }

  private Evaluation evaluation(Criterion criterion) {
    return evaluation(criterion, "The gap of " + criterion.words());
  }

  private Evaluation evaluation(Criterion criterion, String figure) {
    Evaluation evaluation = evaluations.get(criterion);
    if (evaluation == null) {
      throw Words.refusal(
          "%s needs the true outcomes. Call label(column, value) before evaluate().", figure);
    }
    return evaluation;
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add("Decisions on " + Words.count(size(), "row") + ". " + description);
    if (hasLabels()) {
      lines.add(
          Words.format(
              "Accuracy %s; the majority class has accuracy %s",
              Figures.rounded(accuracy()), Figures.rounded(majorityAccuracy())));
    }
    lines.addAll(findings());
    rates().forEach(rate -> lines.add(rate.toString()));
    return String.join("\n  ", lines) + WarningOrder.of(warnings).notes();
  }
}
