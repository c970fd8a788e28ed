package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The values of a text column in the whole table.
 *
 * @param totals the number of rows at each level
 * @param levelOf the level of each spelling
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ColumnLevels(String name, List<String> levels, double[] totals, Map<String, Integer> levelOf)
    implements Serializable {

  /** Returns a block's column with these levels in place of its own spellings. */
  Categories of(Categories own) {
    int[] counts = own.counts();
    int[] codeOf = new int[counts.length];
    for (int k = 0; k < codeOf.length; k++) {
      Integer level = levelOf.get(own.levels().get(k));
      if (level == null && counts[k] > 0) {
        throw BlockTable.changed();
      }
      codeOf[k] = level == null ? Categories.MISSING : level;
    }
    return new Categories(name, ColumnBlock.recoded(own, codeOf), levels);
  }

  /** Refuses spellings that only Unicode's compatibility forms join, which SQL cannot match. */
  void requireOneForm() {
    levelOf.forEach(
        (spelling, level) -> {
          if (!spelling.equals(levels.get(level))
              && !Normalizer.isNormalized(spelling, Normalizer.Form.NFKC)) {
            throw Words.refusal(
                "Column %s writes one value as %s and as %s, in different Unicode forms, which a"
                    + " query cannot match when it scores them. Write it one way.",
                Words.quote(name), Words.quote(spelling), Words.quote(levels.get(level)));
          }
        });
  }

  String listWithCounts() {
    return Words.list(
        IntStream.range(0, totals.length)
            .mapToObj(
                k -> Words.quote(levels.get(k)) + " (" + Words.count((long) totals[k], "row") + ")")
            .toList());
  }
}
