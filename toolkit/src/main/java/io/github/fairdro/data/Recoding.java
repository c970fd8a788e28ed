package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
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
    if (!data.isAsIs() || !model.isAsIs() || !(isUnnamed(data) || isUnnamed(model))) {
      return false;
    }
    if (data.featureCount() != model.featureCount()) {
      throw refusal(
          "The data has %s, but the model has %d. Give it the features that it was trained on.",
          Words.count(data.featureCount(), "feature"), model.featureCount());
    }
    return true;
  }

  private static boolean isUnnamed(Encoding encoding) {
    return encoding.columns().equals(ArrayInput.featureNames(encoding.featureCount()));
  }

  /** Returns the source with just the model's columns, in the model's order. */
  static SourceColumns match(SourceColumns source, Rows rows, Encoding data, Encoding model) {
    List<ColumnValues> raw = columns(source, rows, data);
    int[] positions =
        new ColumnNames(raw.stream().map(ColumnValues::name).toList())
            .featurePositions(model.columns());
    return source.withFeatures(Arrays.stream(positions).mapToObj(raw::get).toList());
  }

  /** Returns the feature columns before encoding. Numbers taken as they are give their own. */
  static List<ColumnValues> columns(SourceColumns source, Rows rows, Encoding encoding) {
    if (!source.features().isEmpty()) {
      return source.features();
    }
    if (!encoding.isAsIs()) {
      throw refusal(
          "These rows exist only as features under another model's encoding, so this model cannot"
              + " read them. Train both models on the same rows.");
    }
    List<ColumnValues> columns = new ArrayList<>();
    for (String name : encoding.columns()) {
      int j = columns.size();
      double[] values = new double[rows.size()];
      Arrays.setAll(values, row -> rows.x()[row * rows.featureCount() + j]);
      columns.add(new ColumnValues.Numbers(name, values));
    }
    return columns;
  }
}
