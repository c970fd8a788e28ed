package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.FeatureMatrix;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.Spellings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decides how data under one encoding can be brought under a model's. */
final class Recoding {
  private Recoding() {}

  /** Refuses data whose positive label is the model's negative one: every rate would be swapped. */
  static void checkLabels(Labels data, Labels model) {
    if (Words.key(data.column()).equals(Words.key(model.column()))
        && Spellings.match(List.of(data.positive()), List.of(model.negative(), model.positive()))[0]
            == 0) {
      throw refusal(
          "The positive label is %s in the data, but %s in the model. Load the data with label(%s,"
              + " %s).",
          quote(data.positive()),
          quote(model.positive()),
          quote(data.column()),
          quote(model.positive()));
    }
  }

  /** Tells whether the features are already the ones that the model expects. */
  static boolean keepsFeatures(Encoding data, Encoding model) {
    if (data.codes().equals(model.codes())) {
      return true;
    }
    boolean byPosition = data.isAsIs() && model.isAsIs() && (isUnnamed(data) || isUnnamed(model));
    boolean arraysForScorecard =
        data.isAsIs() && isUnnamed(data) && model.hasBands() && isUnnamed(model);
    if ((byPosition || arraysForScorecard) && data.featureCount() != model.columns().size()) {
      throw refusal(
          "The data has %s, but the model has %d. Give it the features that it was trained on.",
          Words.count(data.featureCount(), "feature"), model.columns().size());
    }
    return byPosition;
  }

  private static boolean isUnnamed(Encoding encoding) {
    return encoding.columns().equals(ArrayInput.featureNames(encoding.columns().size()));
  }

  /** Returns the source with just the model's columns, in the model's order. */
  static SourceColumns match(SourceColumns source, Rows rows, Encoding data, Encoding model) {
    List<ColumnValues> raw = columns(source, rows, data);
    int[] positions =
        new ColumnNames(raw.stream().map(ColumnValues::name).toList())
            .featurePositions(model.columns());
    return source.withFeatures(Arrays.stream(positions).mapToObj(raw::get).toList());
  }

  /**
   * Returns the feature columns before encoding. Arrays, and a scorecard's features, tell their
   * own.
   */
  static List<ColumnValues> columns(SourceColumns source, Rows rows, Encoding encoding) {
    if (!source.features().isEmpty()) {
      return source.features();
    }
    if (!encoding.isAsIs() && !encoding.hasBands()) {
      throw refusal(
          "These rows exist only as features under another model's encoding, so this model cannot"
              + " read them. Train both models on the same rows.");
    }
    List<ColumnValues> columns = new ArrayList<>();
    int start = 0;
    for (ColumnCode code : encoding.codes()) {
      columns.add(decoded(code, rows, start));
      start += code.width();
    }
    return columns;
  }

  private static ColumnValues decoded(ColumnCode code, Rows rows, int start) {
    int missing = code.width() - 1;
    if (code instanceof ColumnCode.OneHot oneHot) {
      // A row that sets no feature gets the level after the listed ones.
      int[] set = rows.matrix().levels(start, code.width());
      int[] levels = new int[rows.size()];
      Arrays.setAll(
          levels,
          row ->
              set[row] == missing
                  ? ColumnValues.Categories.MISSING
                  : set[row] == FeatureMatrix.NONE ? missing : set[row]);
      List<String> names = new ArrayList<>(oneHot.categories());
      names.add(Words.unusedName("not listed", names));
      return new ColumnValues.Categories(code.column(), levels, names);
    }
    double[] values = new double[rows.size()];
    Arrays.setAll(
        values,
        row ->
            missing > 0 && rows.value(row, start + missing) != 0
                ? Double.NaN
                : rows.value(row, start));
    return new ColumnValues.Numbers(code.column(), values);
  }
}
