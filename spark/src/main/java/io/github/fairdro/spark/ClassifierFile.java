package io.github.fairdro.spark;

import io.github.fairdro.FairClassifier;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.SparkSession;

/** A classifier's own model file, in a folder of any file system that Spark can reach. */
final class ClassifierFile {
  private static final String NAME = "classifier.json";

  private ClassifierFile() {}

  static void write(FairClassifier classifier, SparkSession spark, String folder) {
    var file = new org.apache.hadoop.fs.Path(folder, NAME);
    try (OutputStream out = systemOf(file, spark).create(file)) {
      out.write(bytesOf(classifier));
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + file + ": " + e.getMessage(), e);
    }
  }

  static FairClassifier read(SparkSession spark, String folder) {
    var file = new org.apache.hadoop.fs.Path(folder, NAME);
    try (InputStream in = systemOf(file, spark).open(file)) {
      return parse(in);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read " + file + ": " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The copy of " + file + " was refused. " + e.getMessage(), e);
    }
  }

  private static FileSystem systemOf(org.apache.hadoop.fs.Path file, SparkSession spark)
      throws IOException {
    return file.getFileSystem(spark.sessionState().newHadoopConf());
  }

  static byte[] bytesOf(FairClassifier classifier) throws IOException {
    Path local = Files.createTempFile("fairdro", ".json");
    try {
      classifier.save(local);
      return Files.readAllBytes(local);
    } finally {
      Files.deleteIfExists(local);
    }
  }

  static FairClassifier parse(InputStream in) throws IOException {
    Path local = Files.createTempFile("fairdro", ".json");
    try {
      Files.copy(in, local, StandardCopyOption.REPLACE_EXISTING);
      return FairClassifier.load(local);
    } finally {
      Files.deleteIfExists(local);
    }
  }
}
