package io.github.fairdro.spark;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ValueType;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A column of a frame, of one of the types that FairDRO reads. */
record FrameColumn(String name, DataType sparkType, ValueType type) implements Serializable {
  /** Finds a column as a table's is found, and refuses one that is missing or has another type. */
  static FrameColumn of(StructType schema, String name) {
    StructField field =
        schema.fields()[new ColumnNames(List.of(schema.fieldNames())).indexOf(name)];
    return new FrameColumn(field.name(), field.dataType(), typeOf(field));
  }

  private static ValueType typeOf(StructField field) {
    DataType type = field.dataType();
    if (type instanceof StringType) {
      return ValueType.TEXT;
    }
    if (type instanceof BooleanType) {
      return ValueType.BOOLEAN;
    }
    if (type instanceof NumericType) {
      boolean whole =
          List.of(
                  DataTypes.ByteType,
                  DataTypes.ShortType,
                  DataTypes.IntegerType,
                  DataTypes.LongType)
              .contains(type);
      return whole ? ValueType.INTEGER : ValueType.DECIMAL;
    }
    throw Words.refusal(
        "Column %s has the type %s, and FairDRO reads numbers, strings and booleans. Leave it out, or"
            + " turn it into one of those first, such as a date into an age in days.",
        Words.quote(field.name()), type.simpleString());
  }

  boolean isNumeric() {
    return type == ValueType.INTEGER || type == ValueType.DECIMAL;
  }

  /** Returns the column as it is. A dot or a backtick in its name stays a part of the name. */
  Column raw() {
    return org.apache.spark.sql.functions.col("`" + name.replace("`", "``") + "`");
  }

  /** Returns doubles. A float goes by way of its digits, as in a table, so that 0.1 stays 0.1. */
  Column numbers() {
    return (sparkType instanceof FloatType ? raw().cast(DataTypes.StringType) : raw())
        .cast(DataTypes.DoubleType);
  }

  /** Returns values that are to be categories. */
  Column values() {
    return type == ValueType.DECIMAL ? numbers() : raw();
  }
}
