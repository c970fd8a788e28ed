package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.file.MissingWords;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows of a table, by column. Each has a label and a group. The levels of a text column are
 * this block's own spellings, in any order.
 *
 * @param unlabelled how many rows were left out for want of a label
 * @param ungrouped how many others were left out for want of a group
 */
public record ColumnBlock(
    List<ColumnValues> features, Categories label, Categories group, int unlabelled, int ungrouped)
    implements Serializable {

  /** Reads text as a table's is read, and leaves out the rows without a label or a group. */
  public static ColumnBlock of(List<ColumnValues> features, Categories label, Categories group) {
    Categories labels = cleaned(label);
    Categories groups = cleaned(group);
    int[] kept =
        IntStream.range(0, labels.size())
            .filter(row -> !labels.isMissing(row) && !groups.isMissing(row))
            .toArray();
    int dropped = labels.size() - kept.length;
    List<ColumnValues> columns = new ArrayList<>();
    for (ColumnValues feature : features) {
      ColumnValues column = feature instanceof Categories texts ? cleaned(texts) : feature;
      columns.add(dropped == 0 ? column : column.select(kept));
    }
    int unlabelled = labels.missingCount();
    return new ColumnBlock(
        columns, labels.select(kept), groups.select(kept), unlabelled, dropped - unlabelled);
  }

  private static Categories cleaned(Categories column) {
    List<String> levels =
        column.levels().stream()
            .map(text -> Normalizer.normalize(Words.trim(text), Normalizer.Form.NFC))
            .toList();
    int[] codeOf = new int[levels.size()];
    Arrays.setAll(codeOf, k -> MissingWords.DEFAULT.covers(levels.get(k)) ? Categories.MISSING : k);
    return new Categories(column.name(), recoded(column, codeOf), levels);
  }

  /** Returns each row's new code, given each level's. */
  static int[] recoded(Categories column, int[] codeOf) {
    int[] codes = new int[column.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = column.isMissing(row) ? Categories.MISSING : codeOf[column.codes()[row]];
    }
    return codes;
  }

  public int size() {
    return label.size();
  }
}
