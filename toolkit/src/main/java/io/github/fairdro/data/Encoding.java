package io.github.fairdro.data;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.TableSchema;
import io.github.fairdro.data.internal.file.ColumnFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * How the user's columns become features, and how predictions become the user's labels.
 *
 * <p>Numbers are standardised, with the mean for a missing value. A column of categories becomes
 * one 0/1 feature for each category, with the commonest for a missing value. All of it is learned
 * from the training rows alone. Data made from arrays keeps its numbers as they are, under the
 * names x1, x2 and so on.
 *
 * <p>A scorecard's encoding makes of a number its value as it is, and a 0/1 feature for each band.
 * Each of its columns has a feature for a missing value.
 */
public final class Encoding {
  private final List<ColumnCode> codes;
  private final Labels labels;
  private final TableSchema schema;
  private final List<String> featureNames;

  /**
   * Joins the codes of the columns, and how the columns were read.
   *
   * @hidden
   */
  public Encoding(List<ColumnCode> codes, Labels labels, TableSchema schema) {
    long features = codes.stream().mapToLong(ColumnCode::width).sum();
    if (features > DataLimits.FEATURES) {
      throw Words.refusal(
          "The columns encode to %,d features, and the limit is %,d. Drop columns with many"
              + " categories, or merge their rare values.",
          features, DataLimits.FEATURES);
    }
    this.codes = List.copyOf(codes);
    this.labels = labels;
    this.schema = schema;
    this.featureNames = codes.stream().flatMap(code -> code.featureNames().stream()).toList();
  }

  static Encoding asIs(List<String> names, Labels labels) {
    return new Encoding(
        names.stream().<ColumnCode>map(ColumnCode.AsIs::new).toList(), labels, TableSchema.UNKNOWN);
  }

  /** Returns the number of features. */
  public int featureCount() {
    return featureNames.size();
  }

  /** Returns the features' names: a numeric column's own, or {@code column=category}. */
  public List<String> featureNames() {
    return featureNames;
  }

  /** Returns the names of the columns that the features come from. */
  public List<String> columns() {
    return codes.stream().map(ColumnCode::column).toList();
  }

  /** Returns the indices of the features that a column becomes. */
  public int[] featuresOf(String column) {
    int index = new ColumnNames(columns()).indexOf(column);
    int from = codes.stream().limit(index).mapToInt(ColumnCode::width).sum();
    return IntStream.range(from, from + codes.get(index).width()).toArray();
  }

  /** Returns the names of the columns that hold categories. */
  public List<String> categoricalColumns() {
    List<String> names = new ArrayList<>();
    for (ColumnCode code : codes) {
      if (code instanceof ColumnCode.OneHot) {
        names.add(code.column());
      }
    }
    return List.copyOf(names);
  }

  /** Returns the name of the label's column. */
  public String labelColumn() {
    return labels.column();
  }

  /** Returns the user's value for the label +1. */
  public String positiveLabel() {
    return labels.positive();
  }

  /** Returns the user's value for the label −1, or "not x" when several values stand against x. */
  public String negativeLabel() {
    return labels.negative();
  }

  /**
   * Encodes every row of a table. Columns are found by name, in any order, and the others are
   * ignored. Cells are read with the units, decimal marks and missing words of the training rows. A
   * new category sets none of its column's features, and is reported.
   *
   * @throws IllegalArgumentException if a feature's column is missing, or has a word for a number
   */
  public EncodedRows encode(Table table) {
    return new NewRows(this, table).encode();
  }

  /**
   * Loads a table with the label, groups and weights of the training data, under this encoding.
   *
   * @hidden
   */
  public FairData load(Table table) {
    return new NewRows(this, table).load();
  }

  /**
   * Encodes columns that are already read, and stand in the order of {@link #columns}.
   *
   * @hidden
   */
  public FairData load(List<ColumnValues> columns, List<String> groupNames, byte[] cells) {
    SourceColumns source = new SourceColumns("", columns, List.of(), List.of(), false, schema);
    return source.encode(this, groupNames, cells, ArrayInput.UNWEIGHTED);
  }

  /** Turns predictions of ±1 into a named column of the user's label values, in their own type. */
  public Column<?> decode(String name, int[] predictions) {
    return labels.decode(name, predictions);
  }

  /**
   * Returns, by feature name and in order, how much the score rises with one of the user's own
   * units of a number, or with a category.
   */
  public Map<String, Double> weightsInUserUnits(double[] weights) {
    double[] converted = inUserUnits(weights, 0);
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int j = 0; j < weights.length; j++) {
      String name = featureNames.get(j);
      // A numeric column "a=b" and the category b of a column "a" share a name.
      while (byName.putIfAbsent(name, converted[j]) != null) {
        name += "'";
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the intercept that goes with {@link #weightsInUserUnits}. */
  public double interceptInUserUnits(double[] weights, double intercept) {
    return inUserUnits(weights, intercept)[weights.length];
  }

  /** Returns the weights, and then the intercept: w (v − m) / s = (w / s) v − (w / s) m. */
  private double[] inUserUnits(double[] weights, double intercept) {
    int d = featureCount();
    if (weights.length != d) {
      throw Words.refusal(
          "There are %d weights for %d features. Give one for each.", weights.length, d);
    }
    double[] result = Arrays.copyOf(weights, d + 1);
    result[d] = intercept;
    int j = 0;
    for (ColumnCode code : codes) {
      if (code instanceof ColumnCode.Standardised units) {
        result[j] /= units.deviation();
        result[d] -= result[j] * units.mean();
      }
      j += code.width();
    }
    return result;
  }

  /**
   * Tells whether this is a scorecard's encoding.
   *
   * @hidden
   */
  public boolean hasBands() {
    for (ColumnCode code : codes) {
      if (!(code instanceof ColumnCode.Steps
          || (code instanceof ColumnCode.OneHot oneHot && oneHot.keepsMissingApart()))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether the columns came from arrays, whose numbers have the unit 1.
   *
   * @hidden
   */
  public boolean isOfArrays() {
    return isAsIs() || (hasBands() && schema.roles() == null);
  }

  boolean isAsIs() {
    return codes.stream().allMatch(ColumnCode.AsIs.class::isInstance);
  }

  /**
   * Returns each column's code.
   *
   * @hidden
   */
  public List<ColumnCode> codes() {
    return codes;
  }

  /**
   * Returns the label's name and values.
   *
   * @hidden
   */
  public Labels labels() {
    return labels;
  }

  /**
   * Returns how the columns were read, and how labels and groups were made.
   *
   * @hidden
   */
  public TableSchema schema() {
    return schema;
  }

  /**
   * Returns the unit, decimal mark and missing words by which one of {@link #columns} is read.
   *
   * @hidden
   */
  public ColumnFormat formatOf(String column) {
    return schema.formatOf(column);
  }

  /**
   * Returns an encoding that reads the same columns alike, and makes other features of them.
   *
   * @hidden
   */
  public Encoding withCodes(List<ColumnCode> others) {
    return new Encoding(others, labels, schema);
  }

  /** Equal encodings make the same features of the same values, however their files spelt those. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Encoding that && codes.equals(that.codes) && labels.equals(that.labels);
  }

  @Override
  public int hashCode() {
    return 31 * codes.hashCode() + labels.hashCode();
  }

  @Override
  public String toString() {
    return Words.format(
        "Encoding of %s as %s: %s",
        Words.count(codes.size(), "column"),
        Words.count(featureCount(), "feature"),
        Words.list(columns()));
  }
}
