package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.Spellings;
import java.util.Arrays;
import java.util.List;

/** Divides rows, none of which is a gap, into labels and into groups. */
final class Partition {
  private Partition() {}

  /** Returns two levels: the rest, and then the given value. */
  static Categories oneAgainstRest(Categories column, String value) {
    int chosen = Spellings.match(List.of(value), column.levels())[0];
    if (chosen == Spellings.UNKNOWN) {
      throw refusal(
          "Column %s has no value %s. Its values are %s.%s",
          quote(column.name()),
          quote(value),
          column.listWithCounts(level -> true),
          Words.isMissing(Words.trim(value))
              ? " That spelling marks a gap; rename the value."
              : "");
    }
    String name = column.levels().get(chosen);
    String rest = column.levels().size() == 2 ? column.levels().get(1 - chosen) : "not " + name;
    int[] codes = Arrays.stream(column.codes()).map(code -> code == chosen ? 1 : 0).toArray();
    return new Categories(column.name(), codes, List.of(rest, name));
  }

  /** Returns one level for each combination that occurs, ordered by the first column. */
  static Categories cross(Categories first, Categories second) {
    int width = second.levels().size();
    int[] pairs = new int[first.size()];
    Arrays.setAll(pairs, row -> first.codes()[row] * width + second.codes()[row]);
    int[] present = Arrays.stream(pairs).distinct().sorted().toArray();
    return new Categories(
        first.name() + " × " + second.name(),
        Arrays.stream(pairs).map(pair -> Arrays.binarySearch(present, pair)).toArray(),
        Arrays.stream(present)
            .mapToObj(
                pair ->
                    first.levels().get(pair / width) + " × " + second.levels().get(pair % width))
            .toList());
  }

  /** Returns the groups, if there are not too many. */
  static Categories withinLimit(Categories groups) {
    if (groups.levels().size() > DataLimits.GROUPS) {
      throw refusal(
          "%s makes %,d groups, and the limit is %d. Merge or band its values, or set one against"
              + " the rest with sensitive(column, value).",
          quote(groups.name()), groups.levels().size(), DataLimits.GROUPS);
    }
    return groups;
  }
}
