package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Warns of features through which a model would see the groups directly. */
public final class SensitiveFeatures {
  /** With fewer rows for each of its values, a column may match the groups by chance. */
  private static final int ROWS_PER_VALUE = 15;

  private static final int MOST_VALUES = 2 * DataLimits.GROUPS;

  private SensitiveFeatures() {}

  /** Returns the warning for a sensitive column that the user has also named as a feature. */
  public static String ofNamed(ColumnValues feature) {
    return format(
        "The sensitive column %s is also a feature, so the decision uses it directly: two people who"
            + " differ in nothing else can be treated differently. To prevent that, take it out of"
            + " features(...).",
        quote(feature.name()));
  }

  /** Returns a warning if a feature has few values, and each occurs in one group only. */
  public static Optional<String> ofStandIn(ColumnValues feature, Categories groups) {
    int most = Math.min(MOST_VALUES, feature.size() / ROWS_PER_VALUE);
    Map<Double, Integer> groupOf = new HashMap<>();
    for (int row = 0; row < feature.size(); row++) {
      if (!feature.isMissing(row)) {
        double value =
            feature instanceof ColumnValues.Numbers numbers
                ? numbers.values()[row]
                : feature.asCategories().codes()[row];
        Integer earlier = groupOf.put(value, groups.codes()[row]);
        if ((earlier != null && earlier != groups.codes()[row]) || groupOf.size() > most) {
          return Optional.empty();
        }
      }
    }
    boolean enough = feature.size() - feature.missingCount() >= ROWS_PER_VALUE * groupOf.size();
    return enough && Set.copyOf(groupOf.values()).size() > 1
        ? Optional.of(
            format(
                "Each value of the feature %s occurs in one group only, so it stands in for the"
                    + " sensitive column, and the decision uses the group directly. To prevent that,"
                    + " say drop(%1$s).",
                quote(feature.name())))
        : Optional.empty();
  }
}
