package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.fairdro.data.EncodedRows;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Models that earlier releases saved. {@code checks/record-release} wrote the files. */
class ReleaseTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static List<Path> savedModels() throws IOException {
    try (var files = Files.walk(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("savedModels")
  void aSavedModelLoadsWholeAndGivesTheSameScores(Path file) throws IOException {
    assertMatches(FairClassifier.load(file), file);
  }

  @ParameterizedTest
  @MethodSource("savedModels")
  void savingItAgainLosesNothing(Path file) throws IOException {
    Path again = folder.resolve("again.json");
    FairClassifier.load(file).save(again);

    assertMatches(FairClassifier.load(again), file);
    JsonNode before = JSON.readTree(file.toFile());
    JsonNode after = JSON.readTree(again.toFile());
    for (String withoutGetter : List.of("/toolkitVersion", "/settings/run", "/training/groups")) {
      assertThat(after.at(withoutGetter)).isEqualTo(before.requiredAt(withoutGetter));
    }
  }

  private static void assertMatches(FairClassifier model, Path file) throws IOException {
    JsonNode saved = JSON.readTree(file.toFile());
    assertSettings(model, saved.required("settings"));
    assertAmbiguity(model.certificate().ambiguity(), saved.requiredAt("/settings/ambiguity"));
    assertResults(model, saved);
    assertTraining(model, saved.required("training"));
    assertEncoding(model.encoding(), saved.required("encoding"));
    assertScores(model, Path.of(file.toString().replaceFirst("json$", "csv")));
  }

  private static void assertSettings(FairClassifier model, JsonNode settings) {
    Map<String, Double> parameters = new HashMap<>();
    settings
        .required("parameters")
        .forEachEntry((name, value) -> parameters.put(name, value.asDouble()));
    assertThat(model.name()).isEqualTo(text(settings, "method"));
    assertThat(model.parameters()).isEqualTo(parameters);
    assertThat(model.certificate().criterion().name()).isEqualTo(text(settings, "criterion"));
  }

  private static void assertAmbiguity(Ambiguity ambiguity, JsonNode saved) {
    List<Ambiguity.CellRadius> cells = new ArrayList<>();
    for (JsonNode cell : saved.required("cellRadii")) {
      cells.add(
          new Ambiguity.CellRadius(
              (int) number(cell, "group"), (int) number(cell, "label"), number(cell, "radius")));
    }
    assertThat(ambiguity.radius()).isEqualTo(number(saved, "radius"));
    assertThat(ambiguity.cellRadii()).isEqualTo(cells);
    assertThat(ambiguity.norm().name()).isEqualTo(text(saved, "norm"));
    assertThat(ambiguity.flips())
        .isEqualTo(
            new Flips(number(saved, "gamma"), number(saved, "kappaA"), number(saved, "kappaY")));
    assertThat(ambiguity.marginals()).isEqualTo(number(saved, "delta"));
    assertThat(ambiguity.featureScales().orElse(new double[0]))
        .isEqualTo(numbers(saved.path("featureScales")));
  }

  private static void assertResults(FairClassifier model, JsonNode saved) {
    JsonNode certificate = saved.required("certificate");
    JsonNode solution = saved.required("solution");
    assertThat(model.weights()).isEqualTo(numbers(saved.required("weights")));
    assertThat(model.intercept()).isEqualTo(number(saved, "intercept"));
    assertThat(
            new double[] {model.certificate().worstError(), model.certificate().worstUnfairness()})
        .containsExactly(number(certificate, "worstError"), number(certificate, "worstUnfairness"));
    assertThat(model.certificate().whyUndefined()).isEqualTo(text(certificate, "whyUndefined"));
    assertThat(model.solution())
        .isEqualTo(
            new Solution(
                Status.valueOf(text(solution, "status")),
                number(solution, "objective"),
                number(solution, "bound")));
  }

  private static void assertTraining(FairClassifier model, JsonNode training) {
    assertThat(model.trainingRows()).isEqualTo(training.required("rows").asInt());
    assertThat(model.trainingFingerprint()).isEqualTo(text(training, "fingerprint"));
    assertThat(model.isConstant()).isEqualTo(training.required("constant").asBoolean());
    assertThat(model.warnings())
        .isEqualTo(training.required("warnings").valueStream().map(JsonNode::asText).toList());
  }

  private static void assertEncoding(Encoding encoding, JsonNode saved) {
    List<String> features = new ArrayList<>();
    for (JsonNode column : saved.required("columns")) {
      String name = text(column, "name");
      if (column.has("categories")) {
        column.get("categories").forEach(category -> features.add(name + "=" + category.asText()));
      } else {
        features.add(name);
      }
    }
    JsonNode label = saved.required("label");
    assertThat(encoding.featureNames()).isEqualTo(features);
    assertThat(encoding.labelColumn()).isEqualTo(text(label, "column"));
    assertThat(encoding.positiveLabel()).isEqualTo(text(label, "positive"));
    assertThat(encoding.negativeLabel()).isEqualTo(text(label, "negative"));
  }

  /**
   * The applicants include missing values, unseen categories, and other spellings of known ones.
   */
  private static void assertScores(FairClassifier model, Path scores) throws IOException {
    Table applicants = FairData.read(RELEASES.resolve("applicants.csv")).table();
    EncodedRows rows = model.encoding().encode(applicants);
    Column<?> predictions = model.predict(applicants);
    List<String> lines = Files.readAllLines(scores);

    assertThat(lines).hasSize(1 + rows.size());
    for (int row = 0; row < rows.size(); row++) {
      String[] expected = lines.get(1 + row).split(",", -1);
      assertThat(model.score(rows.features(row))).isEqualTo(Double.parseDouble(expected[0]));
      assertThat(predictions.getString(row)).isEqualTo(expected[1]);
    }
  }

  private static String text(JsonNode parent, String field) {
    return parent.required(field).asText();
  }

  private static double number(JsonNode parent, String field) {
    return parent.required(field).asDouble();
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
