package io.github.fairdro.problem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The shapes that a scorecard's columns must have.
 *
 * @param mostBands the most bands that a numeric column may have
 */
public record ScorecardRules(List<ColumnRule> rules, int mostBands) {
  public static final ScorecardRules DEFAULT = new ScorecardRules(List.of(), 16);

  /** What a numeric column's points may do as its value grows. */
  public enum Trend {
    INCREASING,
    DECREASING,
    LINEAR;

    /** Returns the name of the trainer's method. */
    public String call() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One column, as the user spelt it, with one trend. */
  public record ColumnRule(String column, Trend trend) {}

  public ScorecardRules {
    rules = List.copyOf(rules);
  }

  public ScorecardRules with(Trend trend, String... columns) {
    List<ColumnRule> all = new ArrayList<>(rules);
    List.of(columns).forEach(column -> all.add(new ColumnRule(column, trend)));
    return new ScorecardRules(all, mostBands);
  }

  /** Returns the columns that have a trend. */
  public List<String> columns(Trend trend) {
    return rules.stream().filter(rule -> rule.trend == trend).map(ColumnRule::column).toList();
  }
}
