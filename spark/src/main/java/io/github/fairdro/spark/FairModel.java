package io.github.fairdro.spark;

import static org.apache.spark.ml.util.Identifiable.randomUID;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.internal.encoding.Labels;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Objects;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A {@link FairClassifier} as a stage of a Spark pipeline. It adds a score and a decision. */
public final class FairModel extends Model<FairModel> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final Param<String> scoreCol;
  private final Param<String> predictionCol;

  /** Absent only while a model is being loaded. */
  private transient @Nullable FairClassifier classifier;

  /** Wraps any classifier, such as one that was trained or saved without Spark. */
  public FairModel(FairClassifier classifier) {
    this(randomUID("fairdro"), classifier);
  }

  FairModel(String uid, FairClassifier classifier) {
    this(uid);
    this.classifier = classifier;
  }

  /**
   * Not public API: Spark's reader calls this, and {@link #read} then adds the classifier.
   *
   * @hidden
   */
  public FairModel(String uid) {
    this.uid = uid;
    scoreCol = AddedColumns.scoreParam(uid);
    predictionCol = AddedColumns.predictionParam(uid);
    setDefault(scoreCol, AddedColumns.SCORE);
    setDefault(predictionCol, AddedColumns.PREDICTION);
  }

  /** Returns the classifier, with its certificate. It needs no Spark. */
  public FairClassifier classifier() {
    return Objects.requireNonNull(
        classifier, "This model has no classifier. Get one from fit or from load.");
  }

  /** Names the column of scores; the default is "score". */
  public FairModel setScoreCol(String name) {
    set(scoreCol, name);
    return this;
  }

  /** Names the column of decisions; the default is "prediction". */
  public FairModel setPredictionCol(String name) {
    set(predictionCol, name);
    return this;
  }

  public Param<String> scoreCol() {
    return scoreCol;
  }

  public Param<String> predictionCol() {
    return predictionCol;
  }

  /**
   * Adds each row's score, and its decision as one of the label's own values. Nulls and new
   * categories count as in {@link FairClassifier#predict(tech.tablesaw.api.Table)}. An infinite
   * number makes both null. The label and the sensitive column need not be there.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> frame) {
    Labels labels = classifier().encoding().labels();
    StructType schema = transformSchema(frame.schema());
    Column score = FrameColumn.of(schema, getOrDefault(scoreCol)).raw();
    Column decision =
        when(score.geq(0), lit(labels.positive())).when(score.lt(0), lit(labels.negative()));
    return frame
        .withColumn(getOrDefault(scoreCol), ScoreExpression.of(classifier(), frame.schema()))
        .withColumn(getOrDefault(predictionCol), decision.cast(AddedColumns.typeOf(labels.type())));
  }

  /** Refuses a frame that lacks a feature or has it in a wrong type, and adds the two columns. */
  @Override
  public StructType transformSchema(StructType schema) {
    ScoreExpression.of(classifier(), schema);
    return new AddedColumns(getOrDefault(scoreCol), getOrDefault(predictionCol))
        .after(schema, classifier().encoding().labels().type());
  }

  @Override
  public FairModel copy(ParamMap extra) {
    return copyValues(new FairModel(uid, classifier()), extra).setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns a writer. The folder's "classifier.json" is a file for {@link FairClassifier#load}. */
  @Override
  public MLWriter write() {
    MLWriter params = DefaultParamsWritable.super.write();
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        params.session(sparkSession()).saveImpl(path);
        ClassifierFile.write(classifier(), sparkSession(), path);
      }
    };
  }

  /** Returns a reader of saved models. */
  public static MLReader<FairModel> read() {
    return new MLReader<>() {
      @Override
      public FairModel load(String path) {
        FairModel model =
            new DefaultParamsReadable<FairModel>() {}.read().session(sparkSession()).load(path);
        model.classifier = ClassifierFile.read(sparkSession(), path);
        return model;
      }
    };
  }

  /** Reads a model that {@code save} wrote. */
  public static FairModel load(String path) {
    return read().load(path);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(ClassifierFile.bytesOf(classifier()));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    classifier = ClassifierFile.parse(new ByteArrayInputStream((byte[]) in.readObject()));
  }
}
