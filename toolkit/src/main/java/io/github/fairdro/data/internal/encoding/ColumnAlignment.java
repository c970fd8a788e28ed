package io.github.fairdro.data.internal.encoding;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.ColumnValues.Numbers;
import io.github.fairdro.data.internal.file.Amount;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.Units;
import io.github.fairdro.data.internal.file.ValueRange;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a column of new rows mean what it meant in training, or says why it may not. */
public final class ColumnAlignment {
  /** Training values up to this size are fractions, if new ones turn out to be percentages. */
  private static final double LARGEST_FRACTION = 2;

  /** Values that are all this many times smaller than those of training have another unit. */
  private static final double SMALLER = 20;

  /** In fewer rows, values may all be that small by chance, if training had small ones too. */
  private static final int FEW_ROWS = 20;

  private final ColumnCode code;
  private final @Nullable ColumnReading reading;
  private final ColumnFormat trained;
  private final ColumnFormat found;
  private final Consumer<String> warnings;

  /** Takes the model's code and schema, and the format by which the new column was read. */
  public ColumnAlignment(
      ColumnCode code, TableSchema schema, ColumnFormat found, Consumer<String> warnings) {
    this.code = code;
    this.reading = schema.readings().get(code.column());
    this.trained = schema.formatOf(code.column());
    this.found = found;
    this.warnings = warnings;
  }

  public ColumnValues align(ColumnValues column) {
    if (code instanceof ColumnCode.OneHot oneHot) {
      return categories(column.asCategories(), oneHot.categories());
    }
    return column instanceof Numbers numbers ? numbers(numbers) : column;
  }

  private Numbers numbers(Numbers column) {
    Units.requireCompatible(column.name(), found.unit(), trained.unit());
    double[] values = column.values();
    if (trained.missing().hasNumbers()) {
      values =
          Arrays.stream(values).map(v -> trained.missing().covers(v) ? Double.NaN : v).toArray();
    }
    Numbers known = new Numbers(column.name(), values);
    Numbers aligned = trained.unit().isEmpty() && !found.unit().isEmpty() ? bare(known) : known;
    ValueRange range = reading == null ? null : reading.range();
    if (range != null && range.lowest() < range.highest()) {
      checkRange(aligned, range);
    }
    return aligned;
  }

  /** Returns numbers that came with a unit, for a model that was trained without one. */
  private Numbers bare(Numbers column) {
    boolean percent = Units.areSame(found.unit(), Units.PERCENT);
    boolean fractions =
        percent && (reading == null ? found.storedAsFractions() : areFractions(column));
    if (reading != null || fractions) {
      warnings.accept(
          format(
              "Column %s is in %s, but the model knows no unit for it, so %s. Check that the"
                  + " training rows meant the same.",
              quote(column.name()),
              quote(found.unit()),
              percent ? "65% is read as " + (fractions ? "0.65" : "65") : "the unit is ignored"));
    }
    return fractions
        ? new Numbers(
            column.name(), Arrays.stream(column.values()).map(ColumnAlignment::hundredth).toArray())
        : column;
  }

  /** The training rows alone choose between 65 and 0.65. New rows can only cast doubt on that. */
  private boolean areFractions(Numbers percentages) {
    ValueRange range = reading == null ? null : reading.range();
    if (range == null) {
      return false;
    }
    boolean fractions = range.magnitude() <= LARGEST_FRACTION;
    long asFractions = range.countInside(percentages.values(), 0.01);
    long asPoints = range.countInside(percentages.values(), 1);
    if (fractions ? asPoints > asFractions : asFractions > asPoints) {
      throw refusal(
          "Column %s holds percentages, but the model was trained on bare numbers from %s, so 65%%"
              + " may be 65 or 0.65. Write them as in training, without the %% sign.",
          quote(percentages.name()), range);
    }
    return fractions;
  }

  /** By way of the digits, so that 12.3% is the very 0.123 that a file would give. */
  private static double hundredth(double value) {
    return Double.isNaN(value) ? value : BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
  }

  private void checkRange(Numbers column, ValueRange range) {
    double width = range.highest() - range.lowest();
    int far = 0;
    int present = 0;
    int inside = 0;
    double example = 0;
    double largest = 0;
    for (double value : column.values()) {
      if (value < range.lowest() - width || value > range.highest() + width) {
        example = far++ == 0 ? value : example;
      }
      present += Double.isNaN(value) ? 0 : 1;
      inside += range.contains(value) ? 1 : 0;
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double usual = code.units().map(units -> Math.abs(units.mean())).orElse(0.0);
    boolean tiny = largest > 0 && largest < usual / SMALLER && (inside == 0 || present >= FEW_ROWS);
    boolean lostSign =
        Units.areSame(trained.unit(), Units.PERCENT)
            && found.unit().isEmpty()
            && largest > 0
            && largest <= 1
            && range.magnitude() > LARGEST_FRACTION;
    if (lostSign) {
      warnings.accept(
          format(
              "Column %s had percentages from %s in training, and now has bare numbers of at most 1,"
                  + " so 0.65 is read as 0.65%%. If it means 65%%, write 65%% or 65.",
              quote(column.name()), range));
    } else if (far > 0 || tiny) {
      warnings.accept(
          format(
              "Column %s has %s its training range of %s. Check its unit, and its decimalMark(...) and"
                  + " missing(...).",
              quote(column.name()),
              far > 0
                  ? format("%s such as %s, far outside", count(far, "value"), Words.number(example))
                  : format(
                      "no value larger than %s, which is far too small for", Words.number(largest)),
              range));
    }
  }

  private Categories categories(Categories column, List<String> known) {
    if (column.missingCount() > 0) {
      known.stream()
          .filter(found.missing()::covers)
          .findFirst()
          .ifPresent(
              word ->
                  warnings.accept(
                      format(
                          "Column %s has the category %s in training, but here that was read as a"
                              + " missing value. Read the file with FairData.read and %s.",
                          quote(column.name()), quote(word), trained.missing().asCall())));
    }
    List<String> levels = column.levels();
    if (!found.unit().isEmpty()) {
      levels = renamed(levels, known.stream().map(this::withoutUnit).toList(), known);
    } else if (trained.verbatim() && !found.verbatim()) {
      requireDistinct(column, known);
      levels = renamed(levels, known, known);
    }
    boolean[] missing = new boolean[levels.size()];
    for (int level = 0; level < missing.length; level++) {
      missing[level] = trained.missing().covers(levels.get(level));
    }
    int[] codes =
        Arrays.stream(column.codes())
            .map(
                level -> level == Categories.MISSING || missing[level] ? Categories.MISSING : level)
            .toArray();
    return new Categories(column.name(), codes, levels);
  }

  /** New rows of "36 months" are read as the number 36, where the model has that category. */
  private String withoutUnit(String category) {
    Amount amount = Amount.ofNumber(category);
    return amount != null && Units.areSame(amount.unit(), found.unit())
        ? amount.digits()
        : category;
  }

  /** Gives each level that matches one of some spellings the name at that spelling's index. */
  private static List<String> renamed(
      List<String> levels, List<String> spellings, List<String> names) {
    int[] matches = Spellings.match(levels, spellings);
    return IntStream.range(0, matches.length)
        .mapToObj(k -> matches[k] == Spellings.UNKNOWN ? levels.get(k) : names.get(matches[k]))
        .toList();
  }

  private static void requireDistinct(Categories column, List<String> known) {
    Map<String, List<String>> byKey = known.stream().collect(Collectors.groupingBy(Spellings::key));
    for (String level : column.levels()) {
      List<String> alike = byKey.getOrDefault(Spellings.key(level), List.of());
      if (alike.size() > 1) {
        throw refusal(
            "The model tells %s apart in column %s, but here their spelling is lost. Give the column"
                + " as text, or read the file with FairData.read and verbatim(%2$s).",
            Words.quoteAll(alike), quote(column.name()));
      }
    }
  }
}
