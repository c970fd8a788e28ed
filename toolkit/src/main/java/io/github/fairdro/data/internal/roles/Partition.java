package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;
import static io.github.fairdro.data.internal.encoding.ColumnValues.Categories.MISSING;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Ways to divide rows into levels. A missing value stays missing in all of them. */
public final class Partition {
  private Partition() {}

  /** Returns two levels: the rest, and then the chosen level. */
  static Categories oneAgainstRest(Categories column, int chosen) {
    String name = column.levels().get(chosen);
    String rest = restOf(column.levels(), chosen);
    int[] codes =
        Arrays.stream(column.codes())
            .map(code -> code == MISSING ? MISSING : code == chosen ? 1 : 0)
            .toArray();
    return new Categories(column.name(), codes, List.of(rest, name));
  }

  /** Names all the levels but one. */
  public static String restOf(List<String> levels, int chosen) {
    return levels.size() == 2 ? levels.get(1 - chosen) : "not " + levels.get(chosen);
  }

  /** Returns, for each number, how many of some ascending cuts it reaches. */
  static int[] cut(double[] values, List<Double> cuts) {
    double[] ascending = cuts.stream().mapToDouble(cut -> cut + 0.0).toArray();
    int[] codes = new int[values.length];
    for (int row = 0; row < codes.length; row++) {
      int at = Arrays.binarySearch(ascending, values[row] + 0.0);
      codes[row] = Double.isNaN(values[row]) ? MISSING : at >= 0 ? at + 1 : -at - 1;
    }
    return codes;
  }

  /** Returns one level for each combination that occurs, ordered by the first column. */
  static Categories cross(Categories first, Categories second) {
    int width = second.levels().size();
    int[] pairs = new int[first.size()];
    Arrays.setAll(
        pairs,
        row ->
            first.isMissing(row) || second.isMissing(row)
                ? MISSING
                : first.codes()[row] * width + second.codes()[row]);
    return occurring(
        first.name() + " × " + second.name(),
        pairs,
        pair -> first.levels().get(pair / width) + " × " + second.levels().get(pair % width));
  }

  /** Returns one level for each code that occurs, in ascending order. */
  static Categories occurring(String name, int[] codes, IntFunction<String> levelName) {
    int[] present = Arrays.stream(codes).filter(c -> c != MISSING).distinct().sorted().toArray();
    return new Categories(
        name,
        Arrays.stream(codes)
            .map(code -> code == MISSING ? MISSING : Arrays.binarySearch(present, code))
            .toArray(),
        Arrays.stream(present).mapToObj(levelName).toList());
  }

  /** Returns the groups, if there are not too many. */
  static Categories withinLimit(Categories groups) {
    if (groups.levels().size() > DataLimits.GROUPS) {
      throw refusal(
          "%s makes %,d groups, and the limit is %d. Band numbers with sensitiveBands(column,"
              + " cuts), or set one value against the rest with sensitive(column, value).",
          quote(groups.name()), groups.levels().size(), DataLimits.GROUPS);
    }
    return groups;
  }
}
