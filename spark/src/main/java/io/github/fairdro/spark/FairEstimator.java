package io.github.fairdro.spark;

import static org.apache.spark.ml.util.Identifiable.randomUID;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.PartitionedTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.internal.Words;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Trains a fair classifier on a frame of raw columns, which may have nulls. Numeric columns are
 * numbers, and strings and booleans are categories. The rows stay on the executors.
 *
 * <p>The hinge model reaches the optimum of all the rows. The ε-model and the scorecard search on a
 * sample, and get their threshold from all the rows. Every classifier meets its constraint on all
 * the rows, and its certificate comes from a pass over them.
 */
public final class FairEstimator extends Estimator<FairModel> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private static final int DEFAULT_DRIVER_VALUES = 16_000_000;

  private final String uid;
  private final Param<Trainer> trainer;
  private final Param<String> labelCol;
  private final Param<String> positiveLabel;
  private final Param<String> sensitiveCol;
  private final StringArrayParam featureCols;
  private final Param<String> scoreCol;
  private final Param<String> predictionCol;
  private final IntParam maxDriverValues;

  /** Saves a trainer as its settings. */
  private static final class TrainerParam extends Param<Trainer> {
    private static final long serialVersionUID = 1;

    TrainerParam(String uid) {
      super(
          uid,
          "trainer",
          "FairDRO.hinge(), FairDRO.eps() or FairDRO.scorecard(), with its settings");
    }

    @Override
    public String jsonEncode(Trainer value) {
      return PartitionedTrainer.toJson(value);
    }

    @Override
    public Trainer jsonDecode(String json) {
      return PartitionedTrainer.fromJson(json);
    }
  }

  public FairEstimator() {
    this(randomUID("fairdro"));
  }

  /** Makes an estimator with this identifier, as Spark does to copy or load one. */
  public FairEstimator(String uid) {
    this.uid = uid;
    trainer = new TrainerParam(uid);
    labelCol = new Param<>(uid, "labelCol", "the label's column");
    positiveLabel =
        new Param<>(uid, "positiveLabel", "the value of that column that is the label +1");
    sensitiveCol = new Param<>(uid, "sensitiveCol", "the column whose values are the groups");
    featureCols =
        new StringArrayParam(
            this, "featureCols", "the feature columns; if none, all the other columns");
    scoreCol = AddedColumns.scoreParam(uid);
    predictionCol = AddedColumns.predictionParam(uid);
    maxDriverValues =
        new IntParam(
            uid,
            "maxDriverValues",
            "the most rows × encoded features that are brought to the driver at once");
    setDefault(featureCols, new String[0]);
    setDefault(scoreCol, AddedColumns.SCORE);
    setDefault(predictionCol, AddedColumns.PREDICTION);
    setDefault(maxDriverValues, DEFAULT_DRIVER_VALUES);
  }

  /**
   * Sets the model and its settings. The trainer's listener hears of each pass, and is not saved.
   * Flips, a time limit and the literal engine are refused.
   */
  public FairEstimator setTrainer(Trainer value) {
    set(trainer, Objects.requireNonNull(value, "trainer"));
    return this;
  }

  /**
   * Names the label's column, and the value (text, a number or a boolean) that is the label +1. All
   * other values are −1, and rows without a label are dropped.
   */
  public FairEstimator setLabel(String column, Object value) {
    set(labelCol, column);
    set(positiveLabel, Words.spell(value));
    return this;
  }

  /** Makes each value of a column a group, up to 64 groups. Rows without one are dropped. */
  public FairEstimator setSensitive(String column) {
    set(sensitiveCol, column);
    return this;
  }

  /** Names the feature columns. By default they are all but the label and the sensitive column. */
  public FairEstimator setFeatures(String... columns) {
    set(featureCols, columns.clone());
    return this;
  }

  /** Names the column of scores that the model adds; the default is "score". */
  public FairEstimator setScoreCol(String name) {
    set(scoreCol, name);
    return this;
  }

  /** Names the column of decisions that the model adds; the default is "prediction". */
  public FairEstimator setPredictionCol(String name) {
    set(predictionCol, name);
    return this;
  }

  /**
   * Bounds the rows × encoded features that a pass brings to the driver, where a row counts as at
   * least 12. The default, 16,000,000, is for a heap of 1 GB.
   */
  public FairEstimator setMaxDriverValues(int values) {
    set(maxDriverValues, values);
    return this;
  }

  public Param<Trainer> trainer() {
    return trainer;
  }

  public Param<String> labelCol() {
    return labelCol;
  }

  public Param<String> positiveLabel() {
    return positiveLabel;
  }

  public Param<String> sensitiveCol() {
    return sensitiveCol;
  }

  public StringArrayParam featureCols() {
    return featureCols;
  }

  public Param<String> scoreCol() {
    return scoreCol;
  }

  public Param<String> predictionCol() {
    return predictionCol;
  }

  public IntParam maxDriverValues() {
    return maxDriverValues;
  }

  /**
   * Trains on all the rows. They are cached for the passes, and released afterwards.
   *
   * @throws IllegalArgumentException before any job, for what {@link #transformSchema} refuses; and
   *     before any training, for an empty frame, or a group without the rows that the criterion
   *     needs
   * @throws java.util.concurrent.CancellationException if the thread is interrupted, which also
   *     cancels the running job
   */
  @Override
  public FairModel fit(Dataset<?> frame) {
    transformSchema(frame.schema());
    if (frame.isStreaming()) {
      throw Words.refusal(
          "A stream cannot be trained on, since a fit reads its rows several times. Give a batch.");
    }
    FrameRoles roles = rolesIn(frame.schema());
    FairClassifier classifier;
    try (CachedBlocks blocks = new CachedBlocks(roles.blocksOf(frame))) {
      classifier =
          PartitionedTrainer.of(getOrDefault(trainer))
              .fit(
                  blocks,
                  getOrDefault(positiveLabel),
                  roles.label().type(),
                  (Integer) getOrDefault(maxDriverValues));
    }
    return copyValues(new FairModel(uid, classifier).setParent(this), ParamMap.empty());
  }

  /**
   * Refuses an unsupported setting, a missing column and a wrong type, and adds the model's
   * columns. The decisions have the label's type, unless the label turns out to have more than two
   * values.
   */
  @Override
  public StructType transformSchema(StructType schema) {
    require(trainer, "setTrainer(trainer)");
    PartitionedTrainer checked = PartitionedTrainer.of(getOrDefault(trainer));
    FrameRoles roles = rolesIn(schema);
    checked.checkColumns(roles.featureNames());
    if ((Integer) getOrDefault(maxDriverValues) < 1) {
      throw Words.refusal(
          "maxDriverValues must be at least 1, but is %s.", getOrDefault(maxDriverValues));
    }
    return new AddedColumns(getOrDefault(scoreCol), getOrDefault(predictionCol))
        .after(schema, roles.label().type());
  }

  private FrameRoles rolesIn(StructType schema) {
    require(labelCol, "setLabel(column, value)");
    require(positiveLabel, "setLabel(column, value)");
    require(sensitiveCol, "setSensitive(column)");
    return FrameRoles.of(
        schema,
        List.of(getOrDefault(featureCols)),
        getOrDefault(labelCol),
        getOrDefault(sensitiveCol));
  }

  private void require(Param<?> param, String call) {
    if (!isSet(param)) {
      throw Words.refusal("The parameter %s is not set. Call %s.", param.name(), call);
    }
  }

  @Override
  public FairEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<FairEstimator> read() {
    return new DefaultParamsReadable<FairEstimator>() {}.read();
  }

  /** Reads an estimator that {@code save} wrote. */
  public static FairEstimator load(String path) {
    return read().load(path);
  }
}
