package io.github.fairdro.data.internal.encoding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** An encoding as part of a model file. It holds no rows. */
public final class EncodingJson {
  private EncodingJson() {}

  public static ObjectNode write(Encoding encoding) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    Labels labels = encoding.labels();
    root.putObject("label")
        .put("column", labels.column())
        .put("positive", labels.positive())
        .put("negative", labels.negative())
        .put("type", labels.type().name().toLowerCase(Locale.ROOT));
    ArrayNode columns = root.putArray("columns");
    for (ColumnCode code : encoding.codes()) {
      ObjectNode node = columns.addObject().put("name", code.column());
      if (code instanceof ColumnCode.Standardised units) {
        node.put("kind", "standardised")
            .put("mean", units.mean())
            .put("deviation", units.deviation());
      } else if (code instanceof ColumnCode.Steps steps) {
        node.put("kind", "steps").put("mean", steps.mean()).put("deviation", steps.deviation());
        steps.cuts().forEach(node.putArray("cuts")::add);
      } else if (code instanceof ColumnCode.OneHot oneHot) {
        oneHot.categories().forEach(node.put("kind", "one-hot").putArray("categories")::add);
        if (oneHot.keepsMissingApart()) {
          node.put("missing", "apart");
        } else {
          node.put("commonest", oneHot.commonest());
        }
      } else {
        node.put("kind", "as-is");
      }
    }
    SchemaJson.write(encoding.schema(), root);
    return root;
  }

  /** Reads an encoding, or says which field is wrong and what it should be. */
  public static Encoding read(JsonNode root) {
    if (root == null || !root.isObject()) {
      throw Words.refusal("The encoding is missing, or is not an object.");
    }
    JsonField columns = new JsonField(root, "encoding").get("columns");
    TableSchema schema = SchemaJson.read(new JsonField(root, "encoding"));
    List<ColumnCode> codes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (JsonField column : columns.items(DataLimits.FEATURES)) {
      codes.add(code(column, schema));
      column.get("name").require(names.add(column.get("name").text()), "a name of its own");
    }
    columns.require(!codes.isEmpty(), "a list of at least one column");
    return new Encoding(codes, labels(new JsonField(root, "encoding").get("label")), schema);
  }

  private static ColumnCode code(JsonField column, TableSchema schema) {
    String name = column.get("name").text();
    return switch (column.get("kind").text()) {
      case "as-is" -> new ColumnCode.AsIs(name);
      case "standardised" ->
          new ColumnCode.Standardised(name, column.get("mean").number(), deviation(column));
      case "steps" ->
          new ColumnCode.Steps(name, column.get("mean").number(), deviation(column), cuts(column));
      case "one-hot" -> oneHot(name, column, schema.formatOf(name).verbatim());
      default -> throw column.get("kind").wrong("as-is, standardised, steps or one-hot");
    };
  }

  private static double deviation(JsonField column) {
    JsonField deviation = column.get("deviation");
    deviation.require(deviation.number() > 0, "positive");
    return deviation.number();
  }

  private static List<Double> cuts(JsonField column) {
    List<Double> cuts = new ArrayList<>();
    for (JsonField cut : column.get("cuts").items(DataLimits.FEATURES)) {
      cut.require(
          cuts.isEmpty() || cut.number() > cuts.get(cuts.size() - 1), "above the cut before it");
      cuts.add(cut.number());
    }
    return cuts;
  }

  private static ColumnCode oneHot(String name, JsonField column, boolean verbatim) {
    List<String> categories = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    for (JsonField category : column.get("categories").items(DataLimits.CATEGORIES)) {
      category.require(
          keys.add(verbatim ? category.text() : Spellings.key(category.text())), "listed once");
      categories.add(category.text());
    }
    if (column.has("missing")) {
      column.get("missing").require(column.get("missing").text().equals("apart"), "apart");
      return new ColumnCode.OneHot(name, categories, ColumnCode.OneHot.MISSING_APART);
    }
    JsonField commonest = column.get("commonest");
    double index = commonest.number();
    commonest.require(
        index == Math.rint(index) && index >= 0 && index < Math.max(1, categories.size()),
        "the index of a category");
    return new ColumnCode.OneHot(name, categories, (int) index);
  }

  private static Labels labels(JsonField label) {
    ValueType type =
        switch (label.get("type").text()) {
          case "text" -> ValueType.TEXT;
          case "integer" -> ValueType.INTEGER;
          case "decimal" -> ValueType.DECIMAL;
          case "boolean" -> ValueType.BOOLEAN;
          default -> throw label.get("type").wrong("text, integer, decimal or boolean");
        };
    JsonField positive = label.get("positive");
    JsonField negative = label.get("negative");
    for (JsonField value : List.of(positive, negative)) {
      value.require(type.holds(value.text()), "a value of the label's type");
    }
    negative.require(!negative.text().equals(positive.text()), "other than the positive value");
    return new Labels(label.get("column").text(), positive.text(), negative.text(), type);
  }
}
