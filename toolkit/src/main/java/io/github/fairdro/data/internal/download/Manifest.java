package io.github.fairdro.data.internal.download;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One data set's entry in data/manifest.json, which the jar carries.
 *
 * @param columns the names for files without a header
 * @param keep the only columns to pass on, when the others could identify people
 */
public record Manifest(
    String licence,
    String citation,
    List<RemoteFile> files,
    List<String> columns,
    List<String> keep) {

  private static final String RESOURCE = "/io/github/fairdro/data/internal/manifest.json";

  /** A file, where to get it, and the hash that it must have. */
  public record RemoteFile(String name, URI address, String sha256) {}

  public static Manifest of(String dataset) {
    try (InputStream in = Manifest.class.getResourceAsStream(RESOURCE)) {
      JsonNode entry = new ObjectMapper().readTree(Objects.requireNonNull(in)).required(dataset);
      return new Manifest(
          entry.required("licence").asText(),
          entry.required("citation").asText(),
          elements(entry.required("files")).map(Manifest::remote).toList(),
          elements(entry.path("columns")).map(JsonNode::asText).toList(),
          elements(entry.path("keep")).map(JsonNode::asText).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RemoteFile remote(JsonNode file) {
    return new RemoteFile(
        file.required("name").asText(),
        URI.create(file.required("address").asText()),
        file.required("sha256").asText());
  }

  private static Stream<JsonNode> elements(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }
}
