package io.github.fairdro.checks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.EncodedRows;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.encoding.ColumnPoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Trains models, and writes each one's exports beside rows to score and the model's own answers.
 * Argument: the output folder.
 */
public final class ServingCases {
  private static final String TABLE = "new \"applicants\"; -- 申請";
  private static final Trainer LINEAR = FairDRO.hinge().radius(0.001).zeta(1.5);
  private static final ScorecardTrainer CARD = FairDRO.scorecard().radius(0.001);
  private static final String ODD_INCOME = "収入 \"net\" (€) 100%";

  private final Path folder;

  private ServingCases(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    ServingCases cases = new ServingCases(Path.of(args[0]));
    Table loans = Generators.loans(2_000, 1);
    Table adult = Dataset.ADULT.table();
    Table odd = withOddNames(loans);
    FairData loansData =
        FairData.from(loans).label("repaid", "yes").sensitive("sex").drop("id").load();
    FairData adultData =
        FairData.from(adult.first(5_000)).label("income", ">50K").sensitive("sex").load();
    FairData oddData =
        FairData.from(odd).label("repaid", "it's \"paid\"").sensitive("sex").drop("id").load();
    Table newLoans = Generators.loans(2_000, 2);
    ScorecardTrainer loansCard = CARD.linear("debt_ratio").increasing("credit_score");
    cases.writeBoth("loans", loansCard, loansData, newLoans);
    ScorecardTrainer adultCard = CARD.linear("hours-per-week").increasing("capital-gain");
    cases.writeBoth("adult", adultCard, adultData, adult.last(16_281));
    ScorecardTrainer oddCard = CARD.linear(ODD_INCOME, "credit_score").decreasing("debt_ratio");
    cases.writeBoth("odd-names", oddCard, oddData, odd);
    cases.write("whole-points", CARD.fit(loansData), newLoans);
    cases.write("guaranteed", FairDRO.eps().radius(0.01).confidence(0.95).fit(loansData), loans);
    cases.writeOwnMissingWords(loans);
    cases.writeTyped(loans);
    cases.writeArrays("arrays", Generators.zafar(300, 3, 1));
    cases.writeArrays("wide", Generators.zafar(40, 120, 1));
  }

  private void writeBoth(String name, ScorecardTrainer trainer, FairData data, Table rows)
      throws IOException {
    write("linear-" + name, LINEAR.fit(data), rows);
    FairClassifier card = trainer.fit(data);
    List<ColumnPoints> numbers =
        card.columnPoints().stream().filter(ColumnPoints::numeric).toList();
    if (numbers.stream().noneMatch(column -> column.slope() != 0)
        || numbers.stream()
            .noneMatch(column -> column.slope() == 0 && column.levels().size() > 1)) {
      throw new IllegalStateException("The card of " + name + " lacks a slope or a step to check.");
    }
    write("scorecard-" + name, card, rows);
  }

  /**
   * Gives the loans names and values that would break a query or clash with its own names. The
   * numbers become doubles, so that each column can come within one double of a cut.
   */
  private static Table withOddNames(Table loans) {
    Table table = loans.copy();
    for (Column<?> column : loans.columns()) {
      if (column instanceof IntColumn wholes) {
        table.replaceColumn(column.name(), wholes.asDoubleColumn().setName(column.name()));
      }
    }
    table.column("income").setName(ODD_INCOME);
    table.column("age").setName("score");
    table.column("years_employed").setName("it's\nSELECT 1; -- \\");
    table.column("region").setName("constant_9");
    Map<String, String> values =
        Map.of(
            "rent", "l'été'); DROP TABLE t; --",
            "own", "Собственность \"своя\" \\",
            "yes", "it's \"paid\"",
            "no", "不 */ ?");
    for (String name : List.of("housing", "repaid")) {
      StringColumn column = table.stringColumn(name);
      table.replaceColumn(
          name, column.map(value -> values.getOrDefault(value, value)).setName(name));
    }
    table.column("housing").setName("жильё /* t.* */");
    return table.addColumns(DoubleColumn.create("Prediction", new double[table.rowCount()]));
  }

  /**
   * Categories in columns that are not text, each type of label, and a "score" that is no feature.
   */
  private void writeTyped(Table loans) throws IOException {
    StringColumn repaid = loans.stringColumn("repaid");
    Boolean[] truths = repaid.asList().stream().map("yes"::equals).toArray(Boolean[]::new);
    int[] ones = repaid.asList().stream().mapToInt(value -> value.equals("yes") ? 1 : 0).toArray();
    int size = loans.rowCount();
    Boolean[] rents =
        loans.stringColumn("housing").asList().stream().map("rent"::equals).toArray(Boolean[]::new);
    Table table =
        loans
            .selectColumns("income", "sex")
            .addColumns(
                IntColumn.create(
                    "code", IntStream.range(0, size).map(i -> i % 3 + ones[i]).toArray()),
                DoubleColumn.create(
                    "grade",
                    IntStream.range(0, size).mapToDouble(i -> (i % 5 + ones[i]) / 2.0).toArray()),
                BooleanColumn.create("rents", rents),
                DoubleColumn.create(
                    "score", IntStream.range(0, size).mapToDouble(i -> -1).toArray()));
    Map<Column<?>, String> positives =
        Map.of(
            BooleanColumn.create("boolean", truths), "true",
            IntColumn.create("integer", ones), "1",
            DoubleColumn.create("decimal", IntStream.of(ones).mapToDouble(i -> i - 0.5).toArray()),
                "0.5");
    for (var positive : positives.entrySet()) {
      Column<?> label = positive.getKey();
      FairData data =
          FairData.from(table.copy().addColumns(label))
              .label(label.name(), positive.getValue())
              .sensitive("sex")
              .categorical("code", "grade")
              .drop("score")
              .load();
      write(label.name() + "-label", LINEAR.fit(data), table);
    }
  }

  /** The model's own words for a missing value, of which "NA" is not one, and exact spellings. */
  private void writeOwnMissingWords(Table loans) throws IOException {
    Table table = loans.copy();
    for (int row = 0; row < table.rowCount(); row += 10) {
      table.intColumn("income").set(row, -999);
      table.stringColumn("housing").set(row + 1, "unknown");
      table.stringColumn("housing").set(row + 2, "NA");
      table.stringColumn("region").set(row + 3, "038");
      table.stringColumn("region").set(row + 4, "38");
      table.stringColumn("region").set(row + 5, "-999.0");
    }
    FairData data =
        FairData.from(table)
            .label("repaid", "yes")
            .sensitive("sex")
            .drop("id")
            .missing("-999", "Unknown")
            .verbatim("region")
            .load();
    writeBoth("own-missing-words", CARD.linear("income"), data, table);
  }

  private void writeArrays(String name, FairData data) throws IOException {
    FairClassifier model = LINEAR.fit(data);
    Table table = Table.create();
    for (String column : model.encoding().columns()) {
      int j = table.columnCount();
      double[] values =
          IntStream.range(0, data.size()).mapToDouble(i -> data.features(i)[j]).toArray();
      table.addColumns(DoubleColumn.create(column, values));
    }
    save(name, model, table);
  }

  private void write(String name, FairClassifier model, Table rows) throws IOException {
    save(name, model, EdgeRows.addedTo(rows, model));
  }

  private void save(String name, FairClassifier model, Table table) throws IOException {
    model.writeOnnx(folder.resolve(name + ".onnx"));
    Files.writeString(folder.resolve(name + ".sql"), model.toSql(TABLE));
    EncodedRows encoded = model.encoding().encode(table);
    new ObjectMapper()
        .writeValue(
            folder.resolve(name + ".json").toFile(),
            Map.of(
                "table", TABLE,
                "columns", table.columns().stream().map(ServingCases::describe).toList(),
                "features", model.encoding().columns(),
                "categorical", model.encoding().categoricalColumns(),
                "certificate", model.certificate().toString(),
                "guarantee", model.guarantee().map(Object::toString).orElse(""),
                "scores",
                    IntStream.range(0, encoded.size())
                        .mapToDouble(i -> model.score(encoded.features(i)))
                        .toArray(),
                "predictions", values(model.predict(table))));
  }

  private static Map<String, Object> describe(Column<?> column) {
    return Map.of("name", column.name(), "type", column.type().name(), "values", values(column));
  }

  private static List<@Nullable Object> values(Column<?> column) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      values.add(column.isMissing(row) ? null : column.get(row));
    }
    return values;
  }
}
