package io.github.fairdro.data.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;

/**
 * One data set's entry in data/manifest.json, which the jar carries.
 *
 * @param columns the names for files without a header
 * @param keep the only columns to pass on, when the others could identify people
 */
public record Manifest(
    String licence, String citation, List<Remote> files, List<String> columns, List<String> keep) {

  /** A file, where to get it, and the hash that it must have. */
  public record Remote(String name, URI address, String sha256) {}

  public static Manifest of(String dataset) {
    try (InputStream in = Manifest.class.getResourceAsStream("manifest.json")) {
      JsonNode entry = new ObjectMapper().readTree(Objects.requireNonNull(in)).required(dataset);
      return new Manifest(
          entry.required("licence").asText(),
          entry.required("citation").asText(),
          entry.required("files").valueStream().map(Manifest::remote).toList(),
          entry.path("columns").valueStream().map(JsonNode::asText).toList(),
          entry.path("keep").valueStream().map(JsonNode::asText).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Remote remote(JsonNode file) {
    return new Remote(
        file.required("name").asText(),
        URI.create(file.required("address").asText()),
        file.required("sha256").asText());
  }
}
