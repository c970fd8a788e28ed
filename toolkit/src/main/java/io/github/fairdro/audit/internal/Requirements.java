package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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
      if (IntStream.range(0, data.groupCount())
          .allMatch(group -> Comparison.sum(stratum, group, data.rows()::cellWeight) == 0)) {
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
        if (Comparison.sum(stratum, group, data.rows()::cellWeight) == 0) {
          String name = "group \"" + data.groupNames().get(group) + "\" has no ";
          boolean absent = Comparison.sum(Stratum.ALL, group, data.rows()::cellWeight) == 0;
          return Optional.of(name + (absent ? "rows" : rowsOf(stratum)));
        }
      }
    }
    return data.groupCount() < 2 ? Optional.of("the rows hold only one group") : Optional.empty();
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
      Arrays.setAll(
          sizes, group -> (int) Comparison.sum(stratum, group, cell -> (double) counts[cell]));
      smallGroups(stratum, groups, sizes).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Names the groups that have some rows in a stratum, but too few. */
  public static Optional<String> smallGroups(Stratum stratum, List<String> groups, int[] sizes) {
    int[] small = IntStream.range(0, sizes.length).filter(g -> isSmall(sizes[g])).toArray();
    if (small.length == 0) {
      return Optional.empty();
    }
    if (small.length == 1) {
      return Optional.of(
          Words.format(
              "Group %s has too few %s (%d) to support a conclusion about its %s.",
              Words.quote(groups.get(small[0])),
              rowsOf(stratum),
              sizes[small[0]],
              stratum.rateName()));
    }
    List<String> named =
        Arrays.stream(small)
            .mapToObj(g -> Words.quote(groups.get(g)) + " (" + sizes[g] + ")")
            .toList();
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
