package io.github.fairdro.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to separate executor processes, under Spark's other serialiser. */
class SubmitCheck {
  @Test
  void retriesChangeNothingAndTheManualsExampleRuns(@TempDir Path scratch) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(Path.of("../docs/spark.md")));
    assertThat(example.find()).isTrue();
    Path classes = Files.createDirectory(scratch.resolve("example"));
    Path source = Files.writeString(classes.resolve("TrainLoans.java"), example.group(1));
    String classPath =
        "target/fairdro-spark-all.jar"
            + File.pathSeparator
            + Files.readString(Path.of("target/spark-jars.txt")).strip();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();

    Path log = scratch.resolve("output.txt");
    ProcessBuilder command =
        Submission.of(
            Path.of("target"),
            scratch,
            1024,
            List.of("spark.serializer=org.apache.spark.serializer.KryoSerializer"),
            SubmittedFits.class.getName(),
            List.of(classes.toString()));
    // The check is too short to repay the optimising compiler.
    command.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process submit = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(submit.waitFor(10, TimeUnit.MINUTES)).as("an end within ten minutes").isTrue();
    } finally {
      submit.descendants().forEach(ProcessHandle::destroyForcibly);
      submit.destroyForcibly();
    }

    String output = Files.readString(log);
    assertThat(submit.exitValue()).as(output).isZero();
    assertThat(output)
        .contains(
            "Checked HDRFC",
            "Checked Scorecard",
            "confidence = 0.9;",
            "with 95% confidence",
            "|prediction|");
    FairClassifier saved = FairClassifier.load(scratch.resolve("model.json"));
    assertThat(saved.isConstant()).isFalse();
    assertThat(saved.certificate().worstUnfairness()).isLessThanOrEqualTo(0.05);
  }
}
