package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Whether a data set has the features, groups and rows that a set of settings speaks of. */
public final class Requirements {
  /** With fewer rows, the 95% interval of a rate near ½ reaches further than ±0.18. */
  private static final int FEW_ROWS = 30;

  private Requirements() {}

  /** Refuses an ambiguity set that does not fit the criterion. */
  public static void check(Ambiguity ambiguity, Criterion criterion) {
    if (ambiguity.marginals() > 0 && criterion == Criterion.DEMOGRAPHIC_PARITY) {
      throw new IllegalArgumentException(
          "marginals cannot be combined with demographic parity: a group's selection rate depends"
              + " on the cell shares, which marginals leaves open. Use another criterion, or δ = 0.");
    }
  }

  /** Refuses an ambiguity set that does not fit the data or the criterion. */
  public static void check(Ambiguity ambiguity, Criterion criterion, FairData data) {
    check(ambiguity, criterion);
    int scales = ambiguity.featureScales().map(s -> s.length).orElse(data.featureCount());
    if (scales != data.featureCount()) {
      throw new IllegalArgumentException(
          "featureScales has "
              + scales
              + " entries, but the data has "
              + data.featureCount()
              + " encoded features. Give one for each of data.featureNames().");
    }
    for (Ambiguity.CellRadius cell : ambiguity.cellRadii()) {
      if (cell.group() >= data.groupCount()) {
        throw new IllegalArgumentException(
            "A cell radius is set for group "
                + cell.group()
                + ", but the data's groups, numbered from 0, are "
                + data.groupNames()
                + ".");
      }
    }
  }

  /** Refuses training data with one label only, or on which a constraint would be undefined. */
  public static void checkTrainable(boolean constrained, Criterion criterion, FairData data) {
    for (Stratum stratum : List.of(Stratum.POSITIVES, Stratum.NEGATIVES)) {
      double weight = 0;
      for (int group = 0; group < data.groupCount(); group++) {
        weight += weightOf(stratum, group, data);
      }
      if (weight == 0) {
        throw new IllegalArgumentException(
            "The training data has one label only: there are no "
                + rowsOf(stratum)
                + ". A classifier needs rows of both labels; check the label's positive value.");
      }
    }
    Optional<String> why = whyUndefined(criterion, data, List.of());
    if (constrained && why.isPresent()) {
      throw new IllegalArgumentException(
          "Cannot train for "
              + criterion.words()
              + ": "
              + why.get()
              + ". Add such rows, leave the group out with dropRows(column, value) when loading, or"
              + " call unconstrained().");
    }
  }

  /** Says why a criterion's gap is undefined on the data, if it is. */
  public static Optional<String> whyUndefined(
      Criterion criterion, FairData data, List<String> expectedGroups) {
    // Rows that share no group with those expected are grouped by something else, and lack nothing.
    boolean groupedAlike = !Collections.disjoint(expectedGroups, data.groupNames());
    for (String name : expectedGroups) {
      if (groupedAlike && !data.groupNames().contains(name)) {
        return Optional.of("group \"" + name + "\" has no rows");
      }
    }
    for (Stratum stratum : criterion.strata()) {
      for (int group = 0; group < data.groupCount(); group++) {
        if (weightOf(stratum, group, data) == 0) {
          String name = "group \"" + data.groupNames().get(group) + "\" has no ";
          boolean absent = weightOf(Stratum.ALL, group, data) == 0;
          return Optional.of(name + (absent ? "rows" : rowsOf(stratum)));
        }
      }
    }
    return data.groupCount() < 2 ? Optional.of("the rows hold only one group") : Optional.empty();
  }

  private static double weightOf(Stratum stratum, int group, FairData data) {
    return Comparison.sum(stratum, group, data.rows()::cellWeight);
  }

  /** Returns a warning for each kind of rate that rests on too few rows in some group. */
  public static List<String> smallGroups(Criterion criterion, FairData data) {
    long[] counts = new long[data.rows().cellCount()];
    for (int row = 0; row < data.size(); row++) {
      counts[data.rows().cell(row)]++;
    }
    return smallGroups(criterion, data.groupNames(), counts);
  }

  /** Returns the same warnings, from the number of rows in each cell. */
  public static List<String> smallGroups(Criterion criterion, List<String> groups, long[] counts) {
    List<String> warnings = new ArrayList<>();
    for (Stratum stratum : criterion.strata()) {
      int[] sizes = new int[groups.size()];
      for (int cell = 0; cell < counts.length; cell++) {
        if (stratum.includes(Rows.labelOfCell(cell))) {
          // Only a small count is ever shown, and a large one may not fit an int.
          sizes[Rows.groupOfCell(cell)] += (int) Math.min(FEW_ROWS, counts[cell]);
        }
      }
      Optional<String> warning = smallGroups(stratum, groups, sizes);
      if (warning.isPresent()) {
        warnings.add(warning.get());
      }
    }
    return warnings;
  }

  /** Names the groups that have some rows in a stratum, but too few. */
  public static Optional<String> smallGroups(Stratum stratum, List<String> groups, int[] sizes) {
    List<Integer> small = new ArrayList<>();
    for (int group = 0; group < sizes.length; group++) {
      if (isSmall(sizes[group])) {
        small.add(group);
      }
    }
    if (small.isEmpty()) {
      return Optional.empty();
    }
    if (small.size() == 1) {
      return Optional.of(
          Words.format(
              "Group %s has too few %s (%d) to support a conclusion about its %s.",
              Words.quote(groups.get(small.get(0))),
              rowsOf(stratum),
              sizes[small.get(0)],
              stratum.rateName()));
    }
    List<String> named =
        small.stream().map(g -> Words.quote(groups.get(g)) + " (" + sizes[g] + ")").toList();
    return Optional.of(
        Words.format(
            "Groups %s have too few %s to support a conclusion about their %ss.",
            Words.list(named), rowsOf(stratum), stratum.rateName()));
  }

  /** Returns whether a rate over so many rows is defined, but too uncertain to judge by. */
  public static boolean isSmall(int rows) {
    return rows > 0 && rows < FEW_ROWS;
  }

  /** Returns the words for a stratum's rows, such as "positive rows". */
  public static String rowsOf(Stratum stratum) {
    return switch (stratum) {
      case POSITIVES -> "positive rows";
      case NEGATIVES -> "negative rows";
      case ALL -> "rows";
    };
  }
}
