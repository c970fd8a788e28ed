package io.github.fairdro;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Samples;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ModelFileTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/models/version-1.json");

  @TempDir Path folder;

  @Test
  void aLoadedModelEqualsTheSavedOneUnderAnySettings() throws IOException {
    Random random = new Random(8);
    Path file = folder.resolve("model.json");
    for (int trial = 0; trial < 60; trial++) {
      FairData data = Samples.data(random, 20, 3, 2 + random.nextInt(3));
      Criterion criterion = Samples.oneOf(random, Criterion.values());
      double scale = Math.pow(10, random.nextInt(40) - 20);
      FairClassifier model =
          FairClassifier.certified(
              "any",
              Map.of("eta", random.nextDouble()),
              Samples.ambiguity(random, 3, criterion),
              criterion,
              random.doubles(3, -scale, scale).toArray(),
              scale * random.nextGaussian(),
              new Solution(Status.FEASIBLE, random.nextDouble(), 0),
              data);

      model.save(file);
      FairClassifier loaded = FairClassifier.load(file);

      assertThat(loaded).usingRecursiveComparison().isEqualTo(model);
      assertThat(loaded.predict(data)).isEqualTo(model.predict(data));
    }
    try (var files = Files.list(folder)) {
      assertThat(files).containsExactly(file);
    }
  }

  @Test
  void aLoadedModelScoresARawTableInTheUsersOwnValues() {
    Table loans = Generators.loans().first(400);
    FairData data = FairData.from(loans).label("repaid", "yes").sensitive("sex").drop("id").load();
    FairClassifier model = FairDRO.hinge().radius(0.01).fit(data);
    model.save(folder.resolve("model.json"));

    var predictions =
        FairClassifier.load(folder.resolve("model.json"))
            .predict(loans.rejectColumns("repaid", "sex"));

    int[] signs = model.predict(data);
    assertThat(signs).contains(1, -1);
    for (int row = 0; row < signs.length; row++) {
      assertThat(predictions.getString(row)).isEqualTo(signs[row] > 0 ? "yes" : "no");
    }
  }

  @Test
  void version1StillOpensWhole() throws IOException {
    FairClassifier model = FairClassifier.load(VERSION_1);
    model.save(folder.resolve("again.json"));
    var json = new ObjectMapper();
    var again = (ObjectNode) json.readTree(folder.resolve("again.json").toFile());
    var released = (ObjectNode) json.readTree(VERSION_1.toFile());
    assertThat(again.get("formatVersion").asInt()).isEqualTo(2);
    assertThat(again.remove(List.of("formatVersion", "checksum")))
        .isEqualTo(released.remove(List.of("formatVersion", "checksum")));
    assertThat(model.predict(applicants()).asStringColumn().asList()).containsExactly("yes", "no");
    assertThat(model.certificate().worstUnfairness()).isEqualTo(0.11441647597254005);
    assertThat(model.certificate().ambiguity().flips().labelCost()).isInfinite();
    assertThat(model.intercept()).isEqualTo(-0.33241823119911074);
  }

  @Test
  void version2StillOpensWhole() throws IOException {
    Path saved = VERSION_1.resolveSibling("version-2.json");
    FairClassifier card = FairClassifier.load(saved);
    card.save(folder.resolve("again.json"));
    var json = new ObjectMapper();
    assertThat(json.readTree(folder.resolve("again.json").toFile()))
        .isEqualTo(json.readTree(saved.toFile()));
    // Base points, credit score, debt ratio, housing and income, as the file's table has them.
    assertThat(card.scores(Generators.loans().first(1))[0])
        .isCloseTo(20 + 32 + (167 - 467 * 0.27) + 20 + 3, within(1e-12));
    assertThat(card.guarantee().orElseThrow().confidence()).isEqualTo(0.95);
  }

  @Test
  void aFileThatAnotherToolRewroteStillOpens() throws IOException {
    var json = new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
    String sorted = json.writeValueAsString(json.readValue(VERSION_1.toFile(), Object.class));
    Path file = Files.writeString(folder.resolve("m.json"), sorted.replace(".0,", ","), UTF_16);
    assertThat(FairClassifier.load(file).weights())
        .isEqualTo(FairClassifier.load(VERSION_1).weights());
  }

  @Test
  void noChangeOfOneByteGivesAnotherModel() throws IOException {
    FairClassifier model = FairClassifier.load(VERSION_1);
    Random random = new Random(9);
    int refusals = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = Files.readAllBytes(VERSION_1);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        FairClassifier loaded = FairClassifier.load(Files.write(folder.resolve("m.json"), bytes));
        assertThat(loaded).usingRecursiveComparison().isEqualTo(model);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("m.json");
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(450);
  }

  @Test
  void eachKindOfBadFileIsExplained() throws IOException {
    String good = Files.readString(VERSION_1);
    refused(good.substring(0, 300), "cut short");
    refused("", "not a FairDRO model");
    refused("[1, 2]", "not a FairDRO model");
    refused("[".repeat(100_000), "not valid JSON");
    refused(good.replace("\"formatVersion\" : 1", "\"formatVersion\" : 3"), "newer FairDRO");
    refused(good.replace("\"weights\"", "\"weight\""), "\"weights\" is missing");
    refused(good.replace("\"weights\" : [", "\"weights\" : [ 1,"), "weights for");
    refused(good.replace("\"eta\" : 0.3", "\"eta\" : 0.03"), "checksum");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairClassifier.load(folder))
        .withMessageContaining("no model file");
    try (var huge = new RandomAccessFile(folder.resolve("huge.json").toFile(), "rw")) {
      huge.setLength(65L << 20);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairClassifier.load(folder.resolve("huge.json")))
        .withMessageContaining("64 MB");
  }

  @Test
  void predictionsAreWrittenBesideTheUsersColumnsAndTextStaysText() throws IOException {
    Table table = applicants().addColumns(StringColumn.create("Score", "=1+1", "plain"));
    table.stringColumn("home").set(1, "boat");

    var warnings = FairClassifier.load(VERSION_1).writePredictions(table, folder.resolve("p.csv"));

    var lines = Files.readAllLines(folder.resolve("p.csv"));
    assertThat(lines.get(0)).endsWith("home,income,Score,score 2,prediction");
    assertThat(lines.get(1)).contains("'=1+1").endsWith(",yes");
    assertThat(warnings).anyMatch(warning -> warning.contains("boat"));
    assertThat(table.columnCount()).isEqualTo(3);
  }

  static Table applicants() {
    return Table.create(
        StringColumn.create("home", "own", "rent"), DoubleColumn.create("income", 90.0, 5.0));
  }

  private void refused(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), content);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairClassifier.load(file))
        .withMessageContaining(cause);
  }
}
