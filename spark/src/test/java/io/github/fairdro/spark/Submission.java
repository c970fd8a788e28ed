package io.github.fairdro.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs a class of this module's tests as spark-submit does, with two executor processes on the
 * loopback address. Spark's home is made of the jars that Maven has resolved, and FairDRO reaches
 * the driver and the executors only through fairdro-spark-all.jar.
 */
public final class Submission {
  private Submission() {}

  /** Takes the module's target folder, a scratch folder, and then what {@link #of} does. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> all = List.of(arguments);
    ProcessBuilder submit =
        of(
            Path.of(all.get(0)),
            Path.of(all.get(1)),
            Integer.parseInt(all.get(2)),
            List.of(),
            all.get(3),
            all.subList(4, all.size()));
    System.exit(submit.inheritIO().start().waitFor());
  }

  /** Returns the command. The driver has a heap of 1 GB. */
  static ProcessBuilder of(
      Path target,
      Path scratch,
      int executorMegabytes,
      List<String> options,
      String mainClass,
      List<String> arguments)
      throws IOException {
    Path home = scratch.resolve("home");
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String jar :
        Files.readString(target.resolve("spark-jars.txt")).strip().split(File.pathSeparator, -1)) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
    Files.writeString(
        Files.createDirectories(home.resolve("conf")).resolve("log4j2.properties"),
        """
        rootLogger.level = error
        rootLogger.appenderRef.console.ref = console
        appender.console.type = Console
        appender.console.name = console
        appender.console.target = SYSTEM_ERR
        """);
    Path application;
    try (Stream<Path> files = Files.list(target)) {
      application =
          files.filter(file -> file.toString().endsWith("-tests.jar")).findFirst().orElseThrow();
    }
    String javaHome = System.getProperty("java.home");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(javaHome, "bin", "java").toString(),
                "-Xmx1g",
                "-Djava.io.tmpdir=" + scratch));
    Stream.of("java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of("-cp", home.resolve("conf") + File.pathSeparator + jars + File.separator + "*"));
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1," + executorMegabytes + "]"));
    Stream.concat(
            Stream.of(
                "spark.executor.memory=" + executorMegabytes + "m",
                "spark.ui.enabled=false",
                "spark.ui.showConsoleProgress=false",
                "spark.driver.host=127.0.0.1",
                "spark.driver.bindAddress=127.0.0.1",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.cores.max=2"),
            options.stream())
        .forEach(option -> command.addAll(List.of("--conf", option)));
    command.addAll(
        List.of("--jars", target.resolve("fairdro-spark-all.jar").toAbsolutePath().toString()));
    command.addAll(List.of("--class", mainClass, application.toAbsolutePath().toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
    builder.environment().remove("CLASSPATH");
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME", javaHome,
                "SPARK_HOME", home.toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    return builder;
  }
}
