package io.github.fairdro.data;

import io.github.fairdro.data.internal.download.DatasetCache;
import io.github.fairdro.data.internal.download.Manifest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Real data sets, which the toolkit fetches but does not contain.
 *
 * <p>A file is looked for in the folder that the environment variable FAIRDRO_DATA names, then in
 * the user's cache. Failing both it is downloaded, and cached if its SHA-256 is right, unless
 * FAIRDRO_OFFLINE is 1. If it cannot be had, an {@link IllegalStateException} says how to supply
 * it.
 */
public enum Dataset {
  /** Census records. Positive: an income above $50,000. Groups: sex. */
  ADULT,

  /** A survey of personality and drug use. Positive: never used cannabis. Group 1: White. */
  DRUG,

  /**
   * Defendants in Broward County. Positive: arrested again within two years. Group 1: Caucasian.
   */
  COMPAS,

  /** Electrocardiograms. Positive: normal. Groups: sex. */
  ARRHYTHMIA,

  /**
   * Applicants for credit. Positive: a good risk. Groups: age below 26, and 26 and over, since the
   * file does not tell the applicants' sex. The paper does not use it.
   */
  GERMAN;

  /** The number of Adult's training rows, which come first. For {@link FairData#splitAt}. */
  public static final int ADULT_TRAINING_ROWS = 32_561;

  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final Duration QUICK_TIMEOUT = Duration.ofSeconds(3);

  /**
   * Tells whether the files can be had, and fetches them if need be. It gives up on a server that
   * is silent for three seconds, so that a notebook can turn to other data.
   */
  public boolean isAvailable() {
    try {
      return !files(QUICK_TIMEOUT).isEmpty();
    } catch (IllegalStateException e) {
      return false;
    }
  }

  /**
   * Returns the raw rows under their documented column names. Adult's test rows follow its training
   * rows. COMPAS comes without the columns that could identify a person.
   */
  public Table table() {
    Manifest manifest = Manifest.of(name());
    String[] names = manifest.columns().toArray(String[]::new);
    Table table =
        files(TIMEOUT).stream()
            .map(file -> FairData.read(file).names(names).table())
            .reduce(Table::append)
            .orElseThrow();
    if (!manifest.keep().isEmpty()) {
      table = table.selectColumns(manifest.keep().toArray(String[]::new));
    }
    if (this == ADULT) {
      // The test file ends each label with a full stop.
      List<String> labels = table.stringColumn("income").asList();
      table.replaceColumn(
          StringColumn.create("income", labels.stream().map(label -> label.replace(".", ""))));
    }
    // A plain table, which keeps nothing of the files but these values.
    return Table.create(name(), table.columns());
  }

  /**
   * Returns a builder on {@link #table} with the usual label and groups, for the ordinary one-hot
   * encoding. Columns that would give the label away are dropped.
   */
  public FairDataBuilder builder() {
    return Recipes.builder(this, table());
  }

  /**
   * Returns the data as the paper's experiments prepare it, with the numbers taken as they are.
   *
   * @throws IllegalArgumentException for {@link #GERMAN}
   */
  public FairData asInPaper() {
    return switch (this) {
      case ADULT -> Recipes.adult(table());
      case DRUG -> Recipes.drug(table());
      case COMPAS -> Recipes.compas(table());
      case ARRHYTHMIA -> Recipes.arrhythmia(table());
      case GERMAN ->
          throw new IllegalArgumentException(
              "The paper does not use GERMAN. Load it with Dataset.GERMAN.builder().load().");
    };
  }

  /** Returns whom to credit for the data. */
  public String citation() {
    return Manifest.of(name()).citation();
  }

  /** Returns the data's licence. */
  public String licence() {
    return Manifest.of(name()).licence();
  }

  private List<Path> files(Duration timeout) {
    DatasetCache store = DatasetCache.of(System.getenv());
    return Manifest.of(name()).files().stream().map(file -> store.fetch(file, timeout)).toList();
  }
}
