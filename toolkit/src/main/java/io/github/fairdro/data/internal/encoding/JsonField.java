package io.github.fairdro.data.internal.encoding;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.List;

/** A node of a model file with its path, for messages. */
record JsonField(JsonNode node, String path) {
  JsonField get(String name) {
    require(node.isObject(), "an object");
    return new JsonField(node.path(name), path + "." + name);
  }

  List<JsonField> items(int limit) {
    require(node.isArray() && node.size() <= limit, Words.format("a list of at most %,d", limit));
    List<JsonField> items = new ArrayList<>();
    node.forEach(item -> items.add(new JsonField(item, path + "[" + items.size() + "]")));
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

  boolean truth() {
    require(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  List<String> texts(int limit) {
    return items(limit).stream().map(JsonField::text).toList();
  }

  boolean has(String name) {
    return node.has(name);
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
