package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.StratifiedSample;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.CodeLearner;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Fingerprint;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.file.ValueType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Immutable rows, each with features, a group, a label of ±1 and a weight.
 *
 * <p>Data from a table remembers its raw columns. Any part of it ({@link #head}, {@link #sample},
 * {@link #select}, a split's training rows) learns its {@link Encoding} afresh, so the other rows
 * leak nothing. A split's test rows, and their parts, keep the training rows' encoding.
 */
public final class FairData {
  /** The rows to train on, and the rest under the training rows' encoding. */
  public record Split(FairData train, FairData test) {}

  private final Rows rows;
  private final Encoding encoding;
  private final List<String> groupNames;
  private final SourceColumns source;
  private final List<String> encodingWarnings;

  /** Whether the encoding comes from these very rows, and so must follow when they change. */
  private final boolean learned;

  private volatile @Nullable String fingerprint;

  FairData(
      Rows rows,
      Encoding encoding,
      List<String> groupNames,
      SourceColumns source,
      List<String> encodingWarnings,
      boolean learned) {
    this.rows = rows;
    this.encoding = encoding;
    this.groupNames = List.copyOf(groupNames);
    this.source = source;
    this.encodingWarnings = encodingWarnings;
    this.learned = learned;
  }

  /**
   * Copies arrays, and takes their numbers as they are.
   *
   * @param x each row's finite features
   * @param group each row's group, from 0 to at most 63
   * @param label each row's label: ±1, or 0 and 1
   */
  public static FairData of(double[][] x, int[] group, int[] label) {
    FairData data = of(ArrayInput.rows(x, group, label));
    boolean zeroOne = Arrays.stream(label).anyMatch(y -> y == 0);
    Labels labels = new Labels("label", "1", zeroOne ? "0" : "-1", ValueType.INTEGER);
    return of(data.rows, Encoding.asIs(data.featureNames(), labels), data.groupNames);
  }

  /**
   * Wraps rows without a copy or a check.
   *
   * @hidden
   */
  public static FairData of(Rows rows) {
    return of(rows, ArrayInput.groupNames(rows.groupCount()));
  }

  /**
   * Wraps rows without a copy or a check, and names their groups.
   *
   * @hidden
   */
  public static FairData of(Rows rows, List<String> groupNames) {
    Encoding encoding = Encoding.asIs(ArrayInput.featureNames(rows.featureCount()), Labels.SIGNS);
    return of(rows, encoding, groupNames);
  }

  static FairData of(Rows rows, Encoding encoding, List<String> groupNames) {
    return new FairData(rows, encoding, groupNames, SourceColumns.NONE, List.of(), false);
  }

  /**
   * Starts to load a file: CSV or the like, or ARFF, perhaps under gzip; or an Excel workbook.
   * Nothing is read before {@link FairDataBuilder#load} or {@link FairDataBuilder#table}.
   */
  public static FairDataBuilder read(Path file) {
    return new FairDataBuilder(Objects.requireNonNull(file, "file"), null);
  }

  /**
   * Starts to load a Tablesaw table. The table is not changed, and the data keeps no link to it.
   */
  public static FairDataBuilder from(Table table) {
    return new FairDataBuilder(null, Objects.requireNonNull(table, "table"));
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns the number of features, after encoding. */
  public int featureCount() {
    return rows.featureCount();
  }

  /** Returns the features' names. */
  public List<String> featureNames() {
    return encoding.featureNames();
  }

  /** Returns the number of groups. A part of the data keeps them all, even those that it lacks. */
  public int groupCount() {
    return rows.groupCount();
  }

  /** Returns the groups' names, by index. */
  public List<String> groupNames() {
    return groupNames;
  }

  /** Returns a copy of a row's encoded features. */
  public double[] features(int row) {
    return rows.features(Objects.checkIndex(row, size()));
  }

  /** Returns a row's group, as an index into {@link #groupNames}. */
  public int group(int row) {
    return rows.group(row);
  }

  /** Returns a row's label, ±1. */
  public int label(int row) {
    return rows.label(row);
  }

  /** Returns a row's weight, 1 by default. */
  public double weight(int row) {
    return rows.weight(Objects.checkIndex(row, size()));
  }

  /**
   * Returns the number of a group's rows with a label (1, or else −1 or 0), whatever they weigh.
   */
  public int count(int group, int label) {
    if (group < 0 || group >= groupCount() || label < -1 || label > 1) {
      throw refusal(
          "There is no cell of group %d and label %d. Groups run from 0 to %d, and labels are ±1.",
          group, label, groupCount() - 1);
    }
    int cell = Rows.cellOf(group, label);
    return (int) IntStream.range(0, size()).filter(row -> rows.cell(row) == cell).count();
  }

  /** Returns how the columns became these features. */
  public Encoding encoding() {
    return encoding;
  }

  /** Returns what loading and encoding dropped, filled or decided, one sentence each. */
  public List<String> warnings() {
    return Stream.concat(source.notes().stream(), encodingWarnings.stream()).toList();
  }

  /**
   * Returns, as plain text, each column's role and missing values, each cell's size, and the
   * warnings.
   */
  public String describe() {
    return Description.of(this, source);
  }

  /** Returns 16 hex digits that tell these rows from others. The hash is not cryptographic. */
  public String fingerprint() {
    String known = fingerprint;
    if (known == null) {
      known = Fingerprint.of(rows, encoding.codes());
      fingerprint = known;
    }
    return known;
  }

  /** Returns the first n rows, or all of them if there are fewer. */
  public FairData head(int n) {
    return n >= size() ? this : select(IntStream.range(0, n).toArray());
  }

  /** Returns n rows drawn without replacement. Each cell keeps its share, and at least one row. */
  public FairData sample(int n, long seed) {
    if (n < 1 || n > size()) {
      throw refusal("A sample of %,d rows was asked for. Ask for 1 to %,d.", n, size());
    }
    return select(StratifiedSample.draw(rows, n, seed));
  }

  /** Returns the rows with these indices, in this order. An index may repeat. */
  public FairData select(int[] indices) {
    return part(indices, learned ? null : encoding);
  }

  /** Splits at random. Each cell keeps its share, and at least one row among the training rows. */
  public Split split(double trainShare, long seed) {
    if (!(trainShare > 0 && trainShare < 1)) {
      throw refusal("The training share is %s. Give a share between 0 and 1.", trainShare);
    }
    return splitRows((int) Math.round(trainShare * size()), seed);
  }

  /** Splits as {@link #split} does, with exactly so many training rows. */
  public Split splitRows(int trainRows, long seed) {
    return splitOff(StratifiedSample.draw(rows, checkTrainRows(trainRows), seed));
  }

  /** Splits in order: the first rows train, and the rest test. */
  public Split splitAt(int trainRows) {
    return splitOff(IntStream.range(0, checkTrainRows(trainRows)).toArray());
  }

  private int checkTrainRows(int trainRows) {
    if (trainRows < 1 || trainRows >= size()) {
      throw refusal(
          "The split gives %,d of %,d rows to training. Leave at least one row on each side.",
          trainRows, size());
    }
    return trainRows;
  }

  private Split splitOff(int[] trainRows) {
    FairData train = select(trainRows);
    return new Split(train, part(StratifiedSample.complement(trainRows, size()), train.encoding));
  }

  /** Returns some rows under a given encoding, or under one learned from them when it is null. */
  private FairData part(int[] indices, @Nullable Encoding given) {
    if (indices.length == 0) {
      throw refusal("No rows were asked for. Ask for at least one.");
    }
    for (int index : indices) {
      if (index < 0 || index >= size()) {
        throw refusal("There is no row %d. The rows run from 0 to %d.", index, size() - 1);
      }
    }
    byte[] cells = rows.cells(indices);
    double[] weights =
        rows.weighted()
            ? ArrayInput.weights(rows.weights(indices), indices.length)
            : ArrayInput.UNWEIGHTED;
    if (given == null) {
      return source.select(indices).learn(encoding.labels(), groupNames, cells, weights);
    }
    if (!source.features().isEmpty()) {
      return source.select(indices).encode(given, groupNames, cells, weights);
    }
    return withRows(rows.select(indices));
  }

  /**
   * Returns the data with these row weights in place of its own. A weight of 2 equals a repeated
   * row, and a weight of 0 an absent one, in the encoding too.
   */
  public FairData withWeights(double[] weights) {
    double[] checked = ArrayInput.weights(weights, size());
    return learned
        ? source.learn(encoding.labels(), groupNames, rows.cells(), checked)
        : new FairData(
            rows.withWeights(checked), encoding, groupNames, source, encodingWarnings, false);
  }

  /**
   * Returns the same raw rows under another encoding, such as a model's. Columns are matched by
   * name; between arrays, by position.
   */
  public FairData encodedBy(Encoding other) {
    if (other.equals(encoding)) {
      return this;
    }
    Recoding.checkLabels(encoding.labels(), other.labels());
    if (Recoding.keepsFeatures(encoding, other)) {
      return new FairData(rows, other, groupNames, source, encodingWarnings, false);
    }
    SourceColumns matched = Recoding.match(source, rows, encoding, other);
    return recoded(matched, other, matched.encodeNew(other));
  }

  private FairData recoded(SourceColumns raw, Encoding other, EncodedRows encoded) {
    return new FairData(
        rows.withFeatures(encoded.matrix()), other, groupNames, raw, encoded.warnings(), false);
  }

  /**
   * Returns these rows under an encoding whose means, deviations and commonest values are learned
   * with other weights, so that a row of weight 0 shapes no score. Every category keeps its
   * feature.
   *
   * @hidden
   */
  public FairData encodedAsIfWeighted(double[] weights) {
    if (source.features().isEmpty() || encoding.isAsIs()) {
      return this;
    }
    return withCodes(
        columns().stream()
            .map(column -> CodeLearner.learnWithAllCategories(column, weights))
            .toList(),
        weights);
  }

  /**
   * Returns the feature columns before encoding.
   *
   * @hidden
   */
  public List<ColumnValues> columns() {
    return Recoding.columns(source, rows, encoding);
  }

  /**
   * Returns the same columns and encoding with other groups and labels.
   *
   * @hidden
   */
  public FairData withCells(byte[] cells) {
    return new FairData(
        rows.withCells(cells), encoding, groupNames, source, encodingWarnings, false);
  }

  /**
   * Returns these rows under other codes, which were learned from them with some weights.
   *
   * @hidden
   */
  public FairData withCodes(List<ColumnCode> codes, double[] learnedWith) {
    Encoding other = encoding.withCodes(codes);
    SourceColumns raw = source.withFeatures(columns());
    return recoded(raw, other, Encoder.encodeTraining(other, raw.features(), learnedWith));
  }

  /**
   * Returns the rows that have any weight, each with the weight 1, under the same encoding.
   *
   * @hidden
   */
  public FairData unweighted() {
    if (!rows.weighted()) {
      return this;
    }
    FairData present =
        part(IntStream.range(0, size()).filter(row -> weight(row) > 0).toArray(), encoding);
    Rows plain = present.rows.withWeights(ArrayInput.UNWEIGHTED);
    return new FairData(
        plain, encoding, groupNames, present.source, present.encodingWarnings, learned);
  }

  /**
   * Tells whether the encoding was learned from these very rows.
   *
   * @hidden
   */
  public boolean hasOwnEncoding() {
    return learned;
  }

  /**
   * Tells whether loading left rows out: for want of a label or a group, or as dropRows asked.
   *
   * @hidden
   */
  public boolean hasDroppedRows() {
    return source.droppedRows();
  }

  /**
   * Returns the shared rows, without a copy.
   *
   * @hidden
   */
  public Rows rows() {
    return rows;
  }

  /**
   * Wraps other rows, already encoded, under this data's encoding and group names.
   *
   * @hidden
   */
  public FairData withRows(Rows others) {
    if (others.featureCount() != featureCount() || others.groupCount() != groupCount()) {
      throw refusal("The rows must have %d features and %d groups.", featureCount(), groupCount());
    }
    return of(others, encoding, groupNames);
  }

  @Override
  public String toString() {
    return Words.format(
        "FairData: %s, %s, %s (%s)",
        Words.count(size(), "row"),
        Words.count(featureCount(), "feature"),
        Words.count(groupCount(), "group"),
        Words.list(groupNames));
  }
}
