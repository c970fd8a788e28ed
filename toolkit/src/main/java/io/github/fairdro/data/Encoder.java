package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.DenseFeatures;
import io.github.fairdro.data.internal.FeatureColumn;
import io.github.fairdro.data.internal.FeatureMatrix;
import io.github.fairdro.data.internal.Parallel;
import io.github.fairdro.data.internal.SparseFeatures;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnAlignment;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Outliers;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.encoding.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns columns into one matrix of features. An instance encodes one column, and notes what it had
 * to fill or leave out.
 */
final class Encoder {
  private static final int NEW_CATEGORY = FeatureMatrix.NONE;

  private final int featureCount;

  /** The dense matrix, unless the features are kept as columns. */
  private final double @Nullable [] x;

  private final List<FeatureColumn> kept = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final int offset;

  private Encoder(int featureCount, double @Nullable [] x, int offset) {
    this.featureCount = featureCount;
    this.x = x;
    this.offset = offset;
  }

  /** Encodes the very columns that the encoding was learned from, with these weights. */
  static EncodedRows encodeTraining(
      Encoding encoding, List<ColumnValues> columns, double[] weights) {
    List<String> warnings = new ArrayList<>();
    Parallel.map(
            columns.size(),
            columns.get(0).size(),
            k -> outliers(columns.get(k), encoding.codes().get(k), weights))
        .forEach(warning -> warning.ifPresent(warnings::add));
    return encode(encoding, columns, warnings);
  }

  private static Optional<String> outliers(ColumnValues column, ColumnCode code, double[] weights) {
    return column instanceof ColumnValues.Numbers numbers
        ? code.units().flatMap(units -> Outliers.warning(numbers, units, weights))
        : Optional.empty();
  }

  /**
   * Encodes other columns, which stand in the order of the encoding's own.
   *
   * @param found how those columns were read
   * @param notes the warnings to begin with
   */
  static EncodedRows encodeNew(
      Encoding encoding, List<ColumnValues> columns, TableSchema found, List<String> notes) {
    List<String> warnings = new ArrayList<>(notes);
    List<ColumnValues> aligned = new ArrayList<>();
    for (ColumnValues column : columns) {
      ColumnCode code = encoding.codes().get(aligned.size());
      aligned.add(
          new ColumnAlignment(code, encoding.schema(), found.formatOf(column.name()), warnings::add)
              .align(column));
    }
    return encode(encoding, aligned, warnings);
  }

  private static EncodedRows encode(
      Encoding encoding, List<ColumnValues> columns, List<String> notes) {
    int size = columns.get(0).size();
    int width = encoding.featureCount();
    double[] x =
        SparseFeatures.pays(columns.size(), width) ? null : DataLimits.newMatrix(size, width);
    List<Encoder> encoders = new ArrayList<>();
    for (int k = 0, offset = 0; k < columns.size(); offset += encoding.codes().get(k++).width()) {
      encoders.add(new Encoder(width, x, offset));
    }
    Parallel.run(
        columns.size(),
        size,
        k -> {
          ColumnCode code = encoding.codes().get(k);
          encoders.get(k).write(code, columns.get(k), encoding.formatOf(code.column()).verbatim());
        });
    List<FeatureColumn> kept = new ArrayList<>();
    List<String> warnings = new ArrayList<>(notes);
    for (Encoder encoder : encoders) {
      kept.addAll(encoder.kept);
      warnings.addAll(encoder.warnings);
    }
    FeatureMatrix matrix =
        x == null ? new SparseFeatures(size, width, kept) : new DenseFeatures(size, width, x);
    return new EncodedRows(size, matrix, warnings);
  }

  private void add(FeatureColumn column) {
    if (x == null) {
      kept.add(column);
    } else {
      column.writeTo(x, featureCount);
    }
  }

  private void write(ColumnCode code, ColumnValues column, boolean verbatim) {
    if (code instanceof ColumnCode.OneHot oneHot) {
      ColumnValues.Categories values = column.asCategories();
      int[] featureOf =
          verbatim
              ? values.levels().stream().mapToInt(oneHot.categories()::indexOf).toArray()
              : Spellings.match(values.levels(), oneHot.categories());
      writeCategories(oneHot, values, featureOf);
    } else if (column instanceof ColumnValues.Numbers numbers) {
      if (code instanceof ColumnCode.Steps steps) {
        writeSteps(steps, numbers);
      } else {
        writeNumbers(code, numbers);
      }
    } else {
      throw refusal(
          "Column %s holds categories (%s), but the model was trained on numbers there. Give it"
              + " numbers, and name any word for a missing value in missing(...).",
          quote(column.name()), Words.quoteAll(column.asCategories().levels()));
    }
  }

  private void writeNumbers(ColumnCode code, ColumnValues.Numbers column) {
    double[] features = new double[column.size()];
    for (int row = 0; row < column.size(); row++) {
      double feature = column.values()[row];
      if (code instanceof ColumnCode.Standardised units) {
        feature = column.isMissing(row) ? 0 : (feature - units.mean()) / units.deviation();
      }
      if (!Double.isFinite(feature)) {
        throw refusal(
            "Row %d of column %s %s. Put a number there, or leave the row out.",
            row,
            quote(column.name()),
            column.isMissing(row)
                ? "is missing, and a model trained on numbers as they are has nothing to fill it with"
                : "is " + column.values()[row] + ", which is too large to standardise");
      }
      features[row] = feature;
    }
    add(FeatureColumn.ofNumbers(offset, features));
    if (code instanceof ColumnCode.Standardised units) {
      noteMissing(column, "the training mean, " + Words.rounded(units.mean()));
    }
  }

  private void writeSteps(ColumnCode.Steps code, ColumnValues.Numbers column) {
    double[] cuts = code.cutArray();
    double[] values = column.missingCount() == 0 ? column.values() : column.values().clone();
    int[] bands = new int[column.size()];
    for (int row = 0; row < bands.length; row++) {
      if (column.isMissing(row)) {
        values[row] = 0;
        bands[row] = code.bands();
      } else {
        bands[row] = ColumnCode.Steps.bandOf(cuts, values[row]);
      }
    }
    add(FeatureColumn.ofNumbers(offset, values));
    add(FeatureColumn.ofLevels(offset + ColumnCode.Steps.FIRST_BAND, code.bands() + 1, bands));
  }

  private void writeCategories(
      ColumnCode.OneHot code, ColumnValues.Categories column, int[] featureOf) {
    int filler =
        code.keepsMissingApart()
            ? code.width() - 1
            : code.width() == 0 ? NEW_CATEGORY : code.commonest();
    int[] levels = column.codes();
    if (column.missingCount() > 0
        || IntStream.range(0, featureOf.length).anyMatch(level -> featureOf[level] != level)) {
      levels = new int[column.size()];
      for (int row = 0; row < levels.length; row++) {
        levels[row] = column.isMissing(row) ? filler : featureOf[column.codes()[row]];
      }
    }
    add(FeatureColumn.ofLevels(offset, code.width(), levels));
    if (filler != NEW_CATEGORY && !code.keepsMissingApart()) {
      noteMissing(column, "the commonest training value, " + quote(code.categories().get(filler)));
    }
    int[] counts = column.counts();
    IntPredicate unseen = level -> counts[level] > 0 && featureOf[level] == NEW_CATEGORY;
    if (IntStream.range(0, counts.length).anyMatch(unseen)) {
      warnings.add(
          format(
              "Column %s has new categories, unseen in training: %s. They count as none of the"
                  + " known ones.",
              quote(column.name()), column.listWithCounts(unseen)));
    }
  }

  private void noteMissing(ColumnValues column, String filler) {
    int missing = column.missingCount();
    if (missing > 0) {
      warnings.add(
          format(
              "Column %s has %s, filled with %s.",
              quote(column.name()), count(missing, "missing value"), filler));
    }
  }
}
