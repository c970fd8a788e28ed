package io.github.fairdro.spark;

import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tables as frames, and the one local session that the tests share. */
final class Frames {
  private Frames() {}

  static SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .getOrCreate();
  }

  /** Returns loans with missing values, a boolean column, and categories in several spellings. */
  static Table untidyLoans(int rows) {
    Table table = Generators.loans(rows, 1).removeColumns("id");
    BooleanColumn insured = BooleanColumn.create("is.`insured`");
    StringColumn housing = table.stringColumn("housing");
    for (int row = 0; row < rows; row++) {
      insured.append(row % 3 == 0);
      if (row % 11 == 0) {
        housing.set(row, " " + housing.get(row).toUpperCase(Locale.ROOT) + ".");
      }
    }
    table.addColumns(insured);
    for (int k = 0; k < table.columnCount(); k++) {
      for (int row = k; row < rows; row += 97) {
        table.column(k).setMissing(row);
      }
    }
    table.stringColumn("purpose").set(50, "n/a");
    return table;
  }

  /** Returns a table's rows, in order, cut evenly into so many partitions. */
  static Dataset<Row> of(SparkSession spark, Table table, int partitions) {
    StructType schema = new StructType();
    for (var column : table.columns()) {
      DataType type =
          column instanceof DoubleColumn
              ? DataTypes.DoubleType
              : column instanceof NumericColumn<?>
                  ? DataTypes.IntegerType
                  : column instanceof BooleanColumn ? DataTypes.BooleanType : DataTypes.StringType;
      schema = schema.add(column.name(), type);
    }
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      rows.add(
          RowFactory.create(
              table.columns().stream()
                  .map(cells -> cells.isMissing(at) ? null : cells.get(at))
                  .toArray()));
    }
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        schema);
  }

  static Dataset<Row> of(Table table, int partitions) {
    return of(session(), table, partitions);
  }

  static FairData load(Table loans) {
    return FairData.from(loans).label("repaid", "yes").sensitive("sex").load();
  }

  /** Returns an estimator for loans, whose driver has room for about 4,000 of them. */
  static FairEstimator estimator(Trainer trainer) {
    return new FairEstimator()
        .setTrainer(trainer)
        .setLabel("repaid", "yes")
        .setSensitive("sex")
        .setMaxDriverValues(80_000);
  }
}
