package io.github.fairdro.audit.internal;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.RoleReader;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A table of someone else's decisions, as rows that the audit can read: the only feature is the
 * score, or 1 for accepted and 0 for refused, and the classifier is a threshold on it.
 */
public final class DecisionRows {
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Grouping decision;
  private final String rule;
  private final double[] scores;
  private final Categories groups;
  private final @Nullable Categories labels;

  /** The rows that have a decision and a group. */
  private final int[] decided;

  /** Those of them that have a label too. */
  private final int[] labelled;

  public DecisionRows(
      Table table, Grouping decision, List<Grouping> sensitive, @Nullable Grouping label) {
    if (table.rowCount() == 0) {
      throw Words.refusal("The table has no rows. Give at least one.");
    }
    RoleReader reader = RoleReader.of(table, warnings::add);
    this.decision = decision;
    if (decision instanceof Grouping.OneValue accepted) {
      Categories decisions = reader.decisions(accepted);
      warnOfFurtherValues(reader.levels(new Grouping.EachValue(accepted.column())), accepted);
      rule = quote(decisions.name()) + " is " + quote(decisions.levels().get(1));
      scores =
          Arrays.stream(decisions.codes())
              .mapToDouble(code -> code == Categories.MISSING ? Double.NaN : code)
              .toArray();
    } else {
      rule = quote(decision.column()) + " is at least " + Words.number(cut());
      scores = reader.numbers(decision.column());
    }
    groups = reader.groups(sensitive);
    labels = label == null ? null : reader.labels(label);
    int[] all = IntStream.range(0, scores.length).toArray();
    int[] grouped = without(all, groups::isMissing, "group", groups.name());
    decided = without(grouped, row -> Double.isNaN(scores[row]), "decision", decision.column());
    labelled = labels == null ? new int[0] : withLabel(labels);
  }

  private void warnOfFurtherValues(Categories values, Grouping.OneValue accepted) {
    if (values.levels().size() > 2) {
      warnings.add(
          format(
              "The decision %s has %,d values: %s. All but %s count as refused. Leave out the rows"
                  + " that were not decided, or cut a number with score(column, threshold).",
              quote(values.name()),
              values.levels().size(),
              values.listWithCounts(level -> true),
              quote(accepted.value())));
    }
  }

  private int[] without(int[] rows, IntPredicate missing, String role, String column) {
    int[] kept = Arrays.stream(rows).filter(missing.negate()).toArray();
    if (kept.length == 0) {
      throw Words.refusal("No row has a %s in %s. Name another column.", role, quote(column));
    }
    if (kept.length < rows.length) {
      warnings.add(
          format(
              "Left out of %s: %s without a %s in %s%s.",
              role.equals("label") ? "all but the selection rates" : "every figure",
              count(rows.length - kept.length, "row"),
              role,
              quote(column),
              byGroup(Arrays.stream(rows).filter(missing).toArray())));
    }
    return kept;
  }

  /** Says which groups some rows belong to, since values are seldom missing evenly. */
  private String byGroup(int[] rows) {
    Categories own = groups.select(rows);
    int[] counts = own.counts();
    return own.isMissing(0) ? "" : ", from " + own.listWithCounts(group -> counts[group] > 0);
  }

  private int[] withLabel(Categories known) {
    int[] kept = without(decided, known::isMissing, "label", known.name());
    if (kept.length < decided.length && isOneDecision(kept) && !isOneDecision(decided)) {
      warnings.add(
          "Only rows with one of the two decisions have a label, so the true-positive and"
              + " false-positive rates say nothing. Judge by the selection rates.");
    }
    return kept;
  }

  private boolean isOneDecision(int[] rows) {
    return Arrays.stream(rows).allMatch(row -> scores[row] >= cut() == scores[rows[0]] >= cut());
  }

  private double cut() {
    return threshold().orElse(1);
  }

  /** Returns the threshold, if the decisions come from scores. */
  public OptionalDouble threshold() {
    return decision instanceof Grouping.AtLeast score
        ? OptionalDouble.of(score.threshold())
        : OptionalDouble.empty();
  }

  /** Says what the columns mean, in a sentence for each. */
  public String description() {
    String outcome =
        labels == null
            ? ""
            : format(
                " Its label is positive when %s is %s.",
                quote(labels.name()), quote(labels.levels().get(1)));
    return format(
        "A row counts as accepted when %s.%s The groups come from %s.",
        rule, outcome, quote(groups.name()));
  }

  /** Returns what was left out or decided in reading the table. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the rows with a decision, for selection rates only: every label in it is −1. */
  public Scored decided() {
    return scored(decided, row -> false);
  }

  /** Returns the rows with a decision and a label, if a label is named. */
  public Optional<Scored> labelled() {
    return Optional.ofNullable(labels)
        .map(known -> scored(labelled, row -> known.codes()[row] == 1));
  }

  private Scored scored(int[] rows, IntPredicate positive) {
    byte[] cells = new byte[rows.length];
    for (int i = 0; i < rows.length; i++) {
      cells[i] = (byte) Rows.cellOf(groups.codes()[rows[i]], positive.test(rows[i]) ? 1 : -1);
    }
    double[] x = Arrays.stream(rows).mapToDouble(row -> scores[row]).toArray();
    Rows encoded = new Rows(1, groups.levels().size(), x, cells, ArrayInput.UNWEIGHTED);
    // Two doubles differ by 0 only if they are equal, so the sign of x − cut is exact.
    return Scored.of(
        FairData.of(encoded, groups.levels()), new LinearScorer(new double[] {1}, -cut()));
  }
}
