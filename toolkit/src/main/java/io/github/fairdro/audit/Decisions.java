package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.DecisionRows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.roles.Grouping;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * An audit of decisions that any model or person has made, from a table of them. Immutable: each
 * call returns a copy. Names and values are matched as {@code FairData.from(table)} matches them.
 *
 * <pre>{@code
 * DecisionEvaluation audit =
 *     Decisions.of(table).decision("approved", "yes").sensitive("sex").evaluate();
 * audit.impactRatio();
 * }</pre>
 */
public final class Decisions {
  private final Table table;
  private final @Nullable Grouping decision;
  private final List<Grouping> sensitive;
  private final @Nullable Grouping label;

  private Decisions(
      Table table,
      @Nullable Grouping decision,
      List<Grouping> sensitive,
      @Nullable Grouping label) {
    this.table = table;
    this.decision = decision;
    this.sensitive = sensitive;
    this.label = label;
  }

  /** Starts an audit of a table with one row for each decision. The table is not changed. */
  public static Decisions of(Table table) {
    return new Decisions(Objects.requireNonNull(table, "table"), null, List.of(), null);
  }

  /**
   * Names the column of decisions, and the value (text, a number or a boolean) that means accepted.
   * It replaces an earlier {@code decision} or {@link #score}.
   */
  public Decisions decision(String column, Object acceptedValue) {
    return new Decisions(table, Grouping.OneValue.of(column, acceptedValue), sensitive, label);
  }

  /**
   * Names a column of scores; a row is accepted from the threshold up. It replaces an earlier
   * {@code score} or {@link #decision}.
   */
  public Decisions score(String column, double threshold) {
    if (!Double.isFinite(threshold)) {
      throw Words.refusal(
          "The threshold of %s is %s. Give score a finite number.", Words.quote(column), threshold);
    }
    return new Decisions(table, new Grouping.AtLeast(column, threshold), sensitive, label);
  }

  /** Makes each value of a column a group, up to 64 groups. A further call crosses the columns. */
  public Decisions sensitive(String column) {
    return sensitive(new Grouping.EachValue(column));
  }

  /** Sets one value of a column against all the rest. A further call crosses. */
  public Decisions sensitive(String column, Object value) {
    return sensitive(Grouping.OneValue.of(column, value));
  }

  /**
   * Makes bands of a column's numbers the groups; each cut starts a band. A further call crosses.
   */
  public Decisions sensitiveBands(String column, double... cuts) {
    return sensitive(Grouping.Bands.of(column, cuts));
  }

  private Decisions sensitive(Grouping grouping) {
    List<Grouping> crossed = Stream.concat(sensitive.stream(), Stream.of(grouping)).toList();
    return new Decisions(table, decision, crossed, label);
  }

  /**
   * Names the column of true outcomes, and the value for which accepting was right. Without it,
   * only selection rates can be compared.
   */
  public Decisions label(String column, Object positiveValue) {
    return new Decisions(table, decision, sensitive, Grouping.OneValue.of(column, positiveValue));
  }

  /** Names a column of numbers as the outcome; accepting was right from the threshold up. */
  public Decisions labelAtLeast(String column, double threshold) {
    return new Decisions(table, decision, sensitive, new Grouping.AtLeast(column, threshold));
  }

  /**
   * Reads the table and returns the figures. Rows without a decision or a group are left out, and
   * counted in a warning.
   *
   * @throws IllegalArgumentException if a column cannot be read, or no row is left
   */
  public DecisionEvaluation evaluate() {
    if (decision == null) {
      throw Words.refusal(
          "No decision is named. Call decision(column, value) or score(column, threshold) before"
              + " evaluate().");
    }
    if (sensitive.isEmpty()) {
      throw Words.refusal(
          "No sensitive column is named. Call sensitive(column) before evaluate().");
    }
    return new DecisionEvaluation(new DecisionRows(table, decision, sensitive, label));
  }
}
