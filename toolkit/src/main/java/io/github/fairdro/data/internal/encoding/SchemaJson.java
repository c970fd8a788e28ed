package io.github.fairdro.data.internal.encoding;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.DecimalMark;
import io.github.fairdro.data.internal.file.MissingWords;
import io.github.fairdro.data.internal.file.ValueRange;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.RowFilter;
import io.github.fairdro.data.internal.roles.RowRoles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields "readings" and "roles" of an encoding, which the first release did not write. */
final class SchemaJson {
  private static final int MOST_VALUES = 1_000_000;

  private SchemaJson() {}

  static void write(TableSchema schema, ObjectNode encoding) {
    if (!schema.readings().isEmpty()) {
      ArrayNode readings = encoding.putArray("readings");
      schema
          .readings()
          .forEach((name, reading) -> write(reading, readings.addObject().put("column", name)));
    }
    RowRoles roles = schema.roles();
    if (roles != null) {
      ObjectNode node = encoding.putObject("roles");
      write(roles.label(), node.putObject("label"));
      ArrayNode sensitive = node.putArray("sensitive");
      roles.sensitive().forEach(grouping -> write(grouping, sensitive.addObject()));
      if (roles.weights() != null) {
        node.put("weights", roles.weights());
      }
      ArrayNode filters = node.putArray("dropRows");
      for (RowFilter filter : roles.filters()) {
        filter
            .values()
            .forEach(filters.addObject().put("column", filter.column()).putArray("values")::add);
      }
    }
  }

  private static void write(ColumnReading reading, ObjectNode node) {
    ColumnFormat format = reading.format();
    if (!format.unit().isEmpty()) {
      node.put("unit", format.unit());
    }
    if (format.mark() != null) {
      node.put("decimalMark", format.mark() == DecimalMark.POINT ? "." : ",");
    }
    if (format.verbatim()) {
      node.put("verbatim", true);
    }
    format.missing().words().forEach(node.putArray("missing")::add);
    if (reading.range() != null) {
      node.put("lowest", reading.range().lowest()).put("highest", reading.range().highest());
    }
  }

  private static void write(Grouping grouping, ObjectNode node) {
    node.put("column", grouping.column());
    if (grouping instanceof Grouping.OneValue one) {
      node.put("value", one.value());
    } else if (grouping instanceof Grouping.AtLeast rule) {
      node.put("atLeast", rule.threshold());
    } else if (grouping instanceof Grouping.Bands bands) {
      bands.cuts().forEach(node.putArray("cuts")::add);
    }
  }

  static TableSchema read(JsonField encoding) {
    Map<String, ColumnReading> readings = new LinkedHashMap<>();
    if (encoding.has("readings")) {
      for (JsonField node : encoding.get("readings").items(DataLimits.COLUMNS)) {
        JsonField column = node.get("column");
        column.require(readings.put(column.text(), reading(node)) == null, "listed once");
      }
    }
    return new TableSchema(readings, encoding.has("roles") ? roles(encoding.get("roles")) : null);
  }

  private static ColumnReading reading(JsonField node) {
    DecimalMark mark = null;
    if (node.has("decimalMark")) {
      JsonField given = node.get("decimalMark");
      given.require(List.of(".", ",").contains(given.text()), "a point or a comma");
      mark = given.text().equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    ValueRange range = null;
    if (node.has("lowest") || node.has("highest")) {
      range = new ValueRange(node.get("lowest").number(), node.get("highest").number());
      node.get("highest").require(range.highest() >= range.lowest(), "at least the lowest value");
    }
    return new ColumnReading(
        new ColumnFormat(
            node.has("unit") ? node.get("unit").text() : "",
            mark,
            new MissingWords(node.get("missing").texts(MOST_VALUES)),
            node.has("verbatim") && node.get("verbatim").truth(),
            false),
        range);
  }

  private static RowRoles roles(JsonField node) {
    Grouping label = grouping(node.get("label"));
    node.get("label")
        .require(
            label instanceof Grouping.OneValue || label instanceof Grouping.AtLeast,
            "a column with a value or a threshold");
    List<Grouping> sensitive =
        node.get("sensitive").items(DataLimits.COLUMNS).stream().map(SchemaJson::grouping).toList();
    node.get("sensitive").require(!sensitive.isEmpty(), "a list of at least one column");
    List<RowFilter> filters =
        node.get("dropRows").items(MOST_VALUES).stream()
            .map(
                item ->
                    new RowFilter(item.get("column").text(), item.get("values").texts(MOST_VALUES)))
            .toList();
    return new RowRoles(
        label, sensitive, node.has("weights") ? node.get("weights").text() : null, filters);
  }

  private static Grouping grouping(JsonField node) {
    String column = node.get("column").text();
    if (node.has("value")) {
      return new Grouping.OneValue(column, node.get("value").text());
    }
    if (node.has("atLeast")) {
      return new Grouping.AtLeast(column, node.get("atLeast").number());
    }
    return node.has("cuts")
        ? new Grouping.Bands(
            column,
            node.get("cuts").items(DataLimits.GROUPS).stream().map(JsonField::number).toList())
        : new Grouping.EachValue(column);
  }
}
