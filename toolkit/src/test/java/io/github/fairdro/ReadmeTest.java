package io.github.fairdro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void theExampleCompilesRunsAndKeepsItsPromise(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(example.find()).isTrue();
    assertKeepsItsPromise(example.group(1), folder, "with 95% confidence", 0.1);
    assertThat(FairClassifier.load(folder.resolve("model.json")).guarantee()).isPresent();
  }

  @Test
  void theExampleOfTheFirstReleaseStillDoes(@TempDir Path folder) throws Exception {
    Path example = Path.of("src/test/resources/releases/b6e7cde/Loans.java");
    assertKeepsItsPromise(Files.readString(example), folder, "For every distribution", 0.05);
  }

  private static void assertKeepsItsPromise(String example, Path folder, String promise, double eta)
      throws Exception {
    Files.writeString(folder.resolve("Loans.java"), example);
    Files.createDirectory(folder.resolve("data"));
    Files.copy(ROOT.resolve("data/loans.csv"), folder.resolve("data/loans.csv"));

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "Loans.java")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);

    assertThat(java.waitFor()).as(output).isZero();
    assertThat(output).contains(promise, "Accuracy", "95% interval");
    FairClassifier model = FairClassifier.load(folder.resolve("model.json"));
    assertThat(model.certificate().worstUnfairness()).isLessThanOrEqualTo(eta);
    assertThat(model.isConstant()).isFalse();
  }
}
