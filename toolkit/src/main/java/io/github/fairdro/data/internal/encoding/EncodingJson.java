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

/** An encoding as part of a model file. It holds means, deviations and categories, and no rows. */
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
      } else if (code instanceof ColumnCode.OneHot oneHot) {
        oneHot.categories().forEach(node.put("kind", "one-hot").putArray("categories")::add);
        node.put("commonest", oneHot.commonest());
      } else {
        node.put("kind", "as-is");
      }
    }
    return root;
  }

  /** Reads an encoding, or says which field is wrong and what it should be. */
  public static Encoding read(JsonNode root) {
    if (root == null || !root.isObject()) {
      throw Words.refusal("The encoding is missing, or is not an object.");
    }
    Field columns = new Field(root, "encoding").get("columns");
    List<ColumnCode> codes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Field column : columns.items(DataLimits.FEATURES)) {
      codes.add(code(column));
      column.get("name").require(names.add(column.get("name").text()), "a name of its own");
    }
    columns.require(!codes.isEmpty(), "a list of at least one column");
    return new Encoding(codes, labels(new Field(root, "encoding").get("label")));
  }

  private static ColumnCode code(Field column) {
    String name = column.get("name").text();
    return switch (column.get("kind").text()) {
      case "as-is" -> new ColumnCode.AsIs(name);
      case "standardised" -> {
        Field deviation = column.get("deviation");
        deviation.require(deviation.number() > 0, "positive");
        yield new ColumnCode.Standardised(name, column.get("mean").number(), deviation.number());
      }
      case "one-hot" -> oneHot(name, column);
      default -> throw column.get("kind").wrong("as-is, standardised or one-hot");
    };
  }

  private static ColumnCode oneHot(String name, Field column) {
    List<String> categories = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    for (Field category : column.get("categories").items(DataLimits.CATEGORIES)) {
      category.require(keys.add(Spellings.key(category.text())), "listed once");
      categories.add(category.text());
    }
    Field commonest = column.get("commonest");
    double index = commonest.number();
    commonest.require(
        index == Math.rint(index) && index >= 0 && index < Math.max(1, categories.size()),
        "the index of a category");
    return new ColumnCode.OneHot(name, categories, (int) index);
  }

  private static Labels labels(Field label) {
    ValueType type =
        switch (label.get("type").text()) {
          case "text" -> ValueType.TEXT;
          case "integer" -> ValueType.INTEGER;
          case "decimal" -> ValueType.DECIMAL;
          case "boolean" -> ValueType.BOOLEAN;
          default -> throw label.get("type").wrong("text, integer, decimal or boolean");
        };
    Field positive = label.get("positive");
    Field negative = label.get("negative");
    for (Field value : List.of(positive, negative)) {
      value.require(type.holds(value.text()), "a value of the label's type");
    }
    negative.require(!negative.text().equals(positive.text()), "other than the positive value");
    return new Labels(label.get("column").text(), positive.text(), negative.text(), type);
  }

  /** A node with its path, for messages. */
  private record Field(JsonNode node, String path) {
    Field get(String name) {
      require(node.isObject(), "an object");
      return new Field(node.path(name), path + "." + name);
    }

    List<Field> items(int limit) {
      require(node.isArray() && node.size() <= limit, Words.format("a list of at most %,d", limit));
      List<Field> items = new ArrayList<>();
      node.forEach(item -> items.add(new Field(item, path + "[" + items.size() + "]")));
      return items;
    }

    String text() {
      require(node.isTextual(), "text");
      return node.textValue();
    }

    double number() {
      require(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
      return node.doubleValue();
    }

    void require(boolean condition, String expected) {
      if (!condition) {
        throw wrong(expected);
      }
    }

    IllegalArgumentException wrong(String expected) {
      String found =
          node.isMissingNode()
              ? "missing"
              : Words.quote(node.isValueNode() ? node.asText() : node.toString());
      return Words.refusal("The field %s is %s, but must be %s.", path, found, expected);
    }
  }
}
