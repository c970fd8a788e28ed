package io.github.fairdro.spark;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ValueType;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The names of the two columns that a model adds. */
record AddedColumns(String score, String prediction) {
  static final String SCORE = "score";
  static final String PREDICTION = "prediction";

  static Param<String> scoreParam(String uid) {
    return new Param<>(uid, "scoreCol", "the name of the column of scores that a model adds");
  }

  static Param<String> predictionParam(String uid) {
    return new Param<>(
        uid, "predictionCol", "the name of the column of decisions that a model adds");
  }

  /** Returns the type of the decisions for a label of some type. */
  static DataType typeOf(ValueType label) {
    return switch (label) {
      case TEXT -> DataTypes.StringType;
      case INTEGER -> DataTypes.IntegerType;
      case DECIMAL -> DataTypes.DoubleType;
      case BOOLEAN -> DataTypes.BooleanType;
    };
  }

  /** Returns a schema with the two columns, or refuses one that has either name already. */
  StructType after(StructType schema, ValueType label) {
    StructType scored = with(schema, score, DataTypes.DoubleType, "setScoreCol");
    return with(scored, prediction, typeOf(label), "setPredictionCol");
  }

  private static StructType with(StructType schema, String name, DataType type, String setter) {
    if (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
      throw Words.refusal(
          "The frame already has a column %s. Choose another name with %s.",
          Words.quote(name), setter);
    }
    return schema.add(name, type);
  }
}
