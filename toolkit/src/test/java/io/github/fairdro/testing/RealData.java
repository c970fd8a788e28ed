package io.github.fairdro.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of real data sets, for the tests that need them. */
public final class RealData {
  private RealData() {}

  /** Returns a file in the folder that FAIRDRO_DATA names, or skips the test with a message. */
  public static Path require(String file) {
    String folder = System.getenv("FAIRDRO_DATA");
    assumeTrue(
        folder != null && Files.exists(Path.of(folder, file)),
        "This test needs " + file + ": set FAIRDRO_DATA to a folder that holds it.");
    return Path.of(folder, file);
  }
}
