package io.github.fairdro.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;

/** Answers each line of JSON on standard input with one line of JSON on standard output. */
public final class Worker {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Worker() {}

  /** Serves requests until the input ends. */
  public static void main(String[] arguments) throws IOException {
    PrintStream answers = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err); // ojAlgo prints notices, which must not pass for answers.
    SampleCache samples = new SampleCache();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      Object answer;
      try {
        answer = answer(JSON.readTree(line), samples);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        answer = Map.of("error", e.toString());
      }
      answers.println(JSON.writeValueAsString(answer));
    }
  }

  private static Object answer(JsonNode request, SampleCache samples) throws IOException {
    String task = request.path("task").asText();
    if (task.equals("chart")) {
      return TimeChart.save(request);
    }
    if (request.has("card")) {
      return ofScorecard(task, request);
    }
    if (request.has("loading")) {
      return ofLoading(task, request);
    }
    Measurements measurements =
        new Measurements(
            samples.of(JSON.treeToValue(request.get("data"), SampleCache.Recipe.class)),
            JSON.treeToValue(request.get("model"), Model.class),
            JSON.treeToValue(request.get("stopwatch"), Stopwatch.class));
    return switch (task) {
      case "load" -> Map.of();
      case "solve" -> measurements.solve();
      case "fit" -> measurements.fit();
      case "watchedFit" -> measurements.watchedFit();
      case "path" -> measurements.path(JSON.treeToValue(request.get("radii"), double[].class));
      case "passes" -> measurements.passes();
      case "gram" -> measurements.gram();
      case "audit" -> measurements.audit();
      case "ojAlgo" -> measurements.ojAlgo(request.path("file").asText());
      case "program" -> measurements.writeProgram(request.path("file").asText());
      case "rows" -> measurements.writeRows(request.path("file").asText());
      default -> throw unknown(task);
    };
  }

  private static Object ofScorecard(String task, JsonNode request) throws IOException {
    var card = JSON.treeToValue(request.get("card"), ScorecardMeasurements.class);
    Path folder = Path.of(request.path("folder").asText());
    return switch (task) {
      case "cardOnSplit" -> card.onSplit(request.path("seed").asLong(), folder);
      case "cardOnAll" -> card.onAll(folder);
      case "cardOnDrawn" -> card.onDrawn(request.path("rows").asInt());
      case "cardBesideLinear" ->
          card.besideLinear(JSON.treeToValue(request.get("seeds"), long[].class));
      default -> throw unknown(task);
    };
  }

  private static Object ofLoading(String task, JsonNode request) throws IOException {
    var loading = JSON.treeToValue(request.get("loading"), LoadingMeasurements.class);
    return switch (task) {
      case "writeAdult" -> loading.writeAdult();
      case "loadFile" -> loading.load();
      case "loadAndFit" -> loading.loadAndFit();
      default -> throw unknown(task);
    };
  }

  private static IllegalArgumentException unknown(String task) {
    return new IllegalArgumentException("There is no task \"" + task + "\".");
  }
}
