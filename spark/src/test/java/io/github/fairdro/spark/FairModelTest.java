package io.github.fairdro.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class FairModelTest {
  private static final Table TABLE = Frames.untidyLoans(1_500);
  private static final FairClassifier LINEAR =
      FairDRO.hinge().radius(0).zeta(1.3).fit(Frames.load(TABLE));

  private static void assertScoresAlike(FairClassifier classifier, Table table) {
    Dataset<Row> scored = new FairModel(classifier).transform(Frames.of(table, 2));

    List<Row> rows = scored.select("score", "prediction").collectAsList();

    assertThat(rows.stream().mapToDouble(row -> row.getDouble(0)).toArray())
        .isEqualTo(classifier.scores(table));
    assertThat(rows.stream().map(row -> row.get(1)).toList())
        .isEqualTo(classifier.predict(table).asList());
    assertThat(scored.queryExecution().analyzed().toString()).doesNotContainIgnoringCase("udf");
  }

  @Test
  void aLinearModelScoresToTheLastBit() {
    Table unseen = TABLE.copy().removeColumns("repaid", "sex");
    unseen.stringColumn("region").set(0, "atlantis");

    assertScoresAlike(LINEAR, unseen);
  }

  @Test
  void aScorecardScoresToTheLastBit() {
    assertScoresAlike(FairDRO.scorecard().linear("debt_ratio").fit(Frames.load(TABLE)), TABLE);
  }

  @Test
  void aWideModelOfArraysScoresToTheLastBit() {
    FairData data = Generators.zafar(300, 120, 1);
    Table table = Table.create();
    for (int j = 0; j < data.featureCount(); j++) {
      int feature = j;
      table.addColumns(
          DoubleColumn.create(
              data.featureNames().get(j),
              IntStream.range(0, data.size()).mapToDouble(row -> data.features(row)[feature])));
    }

    assertScoresAlike(FairDRO.hinge().radius(0.01).zeta(1.5).fit(data), table);
  }

  @Test
  void categoriesAndMissingWordsAreMatchedInEverySpelling() {
    String[] trained = {"0", "1.5", "10", "Café", "New York", "-3", "x"};
    String[] met = {
      "-0.0",
      "+01.50",
      "10.",
      "100",
      "CAFE\u0301",
      "new \u00a0york\u200b",
      "-3.0",
      "3",
      "none",
      "NONE",
      "NA",
      ".",
      ""
    };
    Table training = TABLE.selectColumns("income", "repaid", "sex");
    for (String name : List.of("code", "exact")) {
      training.addColumns(
          StringColumn.create(
              name,
              IntStream.range(0, TABLE.rowCount())
                  .mapToObj(row -> trained[row * name.length() / 3 % trained.length])));
    }
    FairData data =
        FairData.from(training)
            .label("repaid", "yes")
            .sensitive("sex")
            .categorical("code")
            .verbatim("exact")
            .missing("none", "-999")
            .load();
    Table table =
        Table.create(
            DoubleColumn.create(
                "Income",
                IntStream.range(0, met.length).mapToDouble(row -> row == 0 ? -999 : 40_000)),
            StringColumn.create("code", met),
            StringColumn.create("exact", met).set(0, " x "));

    assertScoresAlike(FairDRO.hinge().radius(0).unconstrained().costs(1.4, 1).fit(data), table);
  }

  @Test
  void aNumberThatCannotBeScoredGivesNoDecision() {
    Dataset<Row> frame =
        Frames.of(TABLE.first(1), 1).withColumn("income", lit(Double.POSITIVE_INFINITY));

    assertThat(new FairModel(LINEAR).transform(frame).select("score", "prediction").first())
        .isEqualTo(RowFactory.create(null, null));
  }

  @Test
  void aMissingColumnAndAWrongTypeAreRefusedByName() {
    Dataset<Row> frame = Frames.of(TABLE.first(1), 1);
    FairModel model = new FairModel(LINEAR);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transformSchema(frame.drop("age").schema()))
        .withMessageContaining("no column \"age\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(frame.withColumn("age", col("age").cast("string"))))
        .withMessageContaining("\"age\" has the type string");
  }

  @Test
  void aSavedModelHoldsAFileThatNeedsNoSpark(@TempDir Path folder) throws IOException {
    new FairModel(LINEAR)
        .setPredictionCol("decision")
        .write()
        .session(Frames.session())
        .overwrite()
        .save(folder.toString());

    FairModel loaded = FairModel.load(folder.toString()).copy(ParamMap.empty());

    assertThat(loaded.getOrDefault(loaded.predictionCol())).isEqualTo("decision");
    assertThat(loaded.classifier().weights()).isEqualTo(LINEAR.weights());
    assertThat(FairClassifier.load(folder.resolve("classifier.json")).certificate())
        .isEqualTo(LINEAR.certificate());
  }

  @Test
  void aModelSurvivesSerialisation() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new FairModel(LINEAR));
    }

    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((FairModel) in.readObject()).classifier().weights()).isEqualTo(LINEAR.weights());
    }
  }
}
