import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/**
 * Builds fairdro-all.jar if it is missing, or older than a source. The scripts run it from the
 * project's root. It is Java because a JDK is the one thing that they all need, on every system.
 */
final class BuildIfStale {
  private static final Path JAR = Path.of("toolkit/target/fairdro-all.jar");
  private static final List<String> SOURCES =
      List.of(
          "pom.xml",
          "LICENSE",
          "data/manifest.json",
          "toolkit/pom.xml",
          "toolkit/src/main",
          "toolkit/src/shade");

  private BuildIfStale() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (isStale()) {
      System.err.println("Building the toolkit...");
      build();
      // Maven may leave a jar untouched if its content would be the same.
      Files.setLastModifiedTime(JAR, FileTime.from(Instant.now()));
    }
  }

  private static boolean isStale() throws IOException {
    if (Files.notExists(JAR)) {
      return true;
    }
    long built = JAR.toFile().lastModified();
    for (String source : SOURCES) {
      // Folders count too: deleting a file changes its folder's time.
      try (var paths = Files.walk(Path.of(source))) {
        if (paths.anyMatch(path -> path.toFile().lastModified() > built)) {
          return true;
        }
      }
    }
    return false;
  }

  private static void build() throws InterruptedException {
    String mvn = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
    ProcessBuilder maven =
        new ProcessBuilder(
            mvn, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "toolkit", "-am", "package");
    try {
      if (maven.inheritIO().start().waitFor() != 0) {
        fail("The build failed; see above.");
      }
    } catch (IOException e) {
      fail("Building the toolkit needs Maven on the PATH: " + e.getMessage());
    }
  }

  private static void fail(String message) {
    System.err.println(message);
    System.exit(1);
  }
}
