package io.github.fairdro;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.Words;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32;

/** A model on disk: the JSON of {@link ModelJson}, with a format version and a checksum. */
final class ModelFile {
  private static final String FORMAT = "fairdro-model";
  private static final int VERSION = 2;

  /** A model with the most features that data may have takes a few megabytes. */
  private static final int MAX_BYTES = 64 << 20;

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private ModelFile() {}

  static void save(FairClassifier model, Path file) {
    ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("formatVersion", VERSION);
    ModelJson.write(model, root);
    root.put("checksum", checksum(root));
    byte[] bytes = (root.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
    if (bytes.length > MAX_BYTES) {
      throw Words.refusal(
          "The model would take more than the 64 MB that a model file may have. Shorten the"
              + " names of its columns and categories.");
    }
    AtomicFile.write(file, bytes);
  }

  static FairClassifier load(Path file) {
    JsonNode root = parse(file);
    if (!(root instanceof ObjectNode object) || !FORMAT.equals(root.path("format").asText())) {
      throw Words.refusal(
          "%s is not a FairDRO model: it lacks \"format\": \"%s\". Give a file that save wrote.",
          file, FORMAT);
    }
    double version = root.path("formatVersion").doubleValue();
    if (version > VERSION) {
      throw Words.refusal(
          "%s has format version %s, from a newer FairDRO; this one (%s) reads up to version %d."
              + " Upgrade FairDRO to open it.",
          file, Words.number(version), Origin.TOOLKIT_VERSION, VERSION);
    }
    FairClassifier model;
    try {
      model = ModelJson.read(root);
    } catch (IllegalArgumentException e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    }
    JsonNode stated = object.remove("checksum");
    if (stated == null || !stated.asText().equals(checksum(root))) {
      throw damaged(
          file, "Its values do not match its checksum, so its certificate may no longer hold.");
    }
    return model;
  }

  private static JsonNode parse(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw Words.refusal("There is no model file at %s.", file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw Words.refusal(
            "%s is larger than the 64 MB that a model file may have. Give a file that save wrote.",
            file);
      }
      return JSON.readTree(bytes);
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw damaged(file, "It is cut short or is not valid JSON" + where + ".");
    } catch (CharConversionException e) {
      throw damaged(file, "It is not text.");
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read " + file + ": " + e.getMessage(), e);
    }
  }

  private static IllegalArgumentException damaged(Path file, String cause) {
    return Words.refusal(
        "The model file %s is damaged. %s Restore it from a copy, or train and save it again.",
        file, cause);
  }

  /** Sums the values, not their spelling, so that a JSON tool may reformat the file. */
  private static String checksum(JsonNode root) {
    StringBuilder canonical = new StringBuilder();
    spell(root, canonical);
    CRC32 crc = new CRC32();
    crc.update(canonical.toString().getBytes(StandardCharsets.UTF_8));
    return Words.format("%08x", crc.getValue());
  }

  private static void spell(JsonNode node, StringBuilder text) {
    if (node.isObject()) {
      node.properties().stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(field -> spell(field.getValue(), text.append(field.getKey()).append(':')));
    } else if (node.isArray()) {
      node.forEach(element -> spell(element, text));
    } else if (node.isNumber()) {
      text.append(Double.doubleToLongBits(node.doubleValue() + 0.0)); // −0.0 becomes 0.0
    } else {
      text.append(node.asText());
    }
    text.append(';');
  }
}
