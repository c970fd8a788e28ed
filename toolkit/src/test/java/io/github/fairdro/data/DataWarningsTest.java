package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairDRO;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class DataWarningsTest {
  private static FairDataBuilder loans(Table table) {
    return FairData.from(table).label("repaid", "yes").sensitive("sex").drop("id");
  }

  private static List<String> warningsOf(int rows, IntFunction<Object> cell) {
    return column(
            ',',
            IntStream.range(0, rows).mapToObj(cell).map(Object::toString).toArray(String[]::new))
        .load()
        .warnings();
  }

  @Test
  void aModelThatUsesTheSensitiveColumnSaysSo() {
    FairData data = loans(Generators.loans().first(600)).features("sex", "credit_score").load();
    assertThat(FairDRO.hinge().radius(0).fit(data.split(0.7, 1).train()).warnings())
        .anyMatch(line -> line.startsWith("The sensitive column \"sex\" is also a feature"));
  }

  @Test
  void aCopyOfTheSensitiveColumnIsNamed() {
    Table table = Generators.loans().first(600);
    assertThat(loans(table).load().warnings()).allMatch(line -> line.contains("filled with"));
    table.addColumns(
        table.stringColumn("sex").map(sex -> sex.equals("male") ? "Mr" : "Ms").setName("title"));
    assertThat(loans(table).load().warnings().get(0))
        .contains("\"title\"", "one group only", "drop(\"title\")");
  }

  @Test
  void oneOutlierThatMakesUpTheDeviationIsNamedWhereItIs() {
    Table table = Generators.loans().first(600);
    table.intColumn("credit_score").set(0, 999_999);
    FairData data = loans(table).load();
    assertThat(FairDRO.hinge().fit(data).warnings())
        .anyMatch(
            line ->
                line.contains(
                    "\"credit_score\", one row with the value 999999 makes up nearly all"));
    assertThat(data.select(IntStream.range(1, 600).toArray()).warnings())
        .noneMatch(line -> line.contains("deviation"));
    assertThat(loans(table).dropRows("credit_score", "999999").load().size()).isEqualTo(599);
  }

  @Test
  void aFewOutliersAreNamedButNoRareFlagOrHeavyTail() {
    assertThat(warningsOf(1000, row -> row % 400 == 7 ? -9999 : row % 7))
        .singleElement()
        .asString()
        .contains("3 rows with values as far out as -9999");
    assertThat(warningsOf(1000, row -> row == 7 ? 1 : 0)).isEmpty();
    assertThat(warningsOf(1000, row -> -Math.log((row + 0.5) / 1000))).isEmpty();
  }

  @Test
  void rowNumbersAreNoticedWhenShuffledOrThinnedOut() {
    assertThat(warningsOf(50, row -> 7 * row % 50))
        .singleElement()
        .asString()
        .contains("identifier");
    assertThat(warningsOf(20, row -> row + row / 3))
        .singleElement()
        .asString()
        .contains("identifier");
    assertThat(warningsOf(50, row -> 1000 + 10 * row))
        .singleElement()
        .asString()
        .contains("identifier");
    assertThat(warningsOf(50, row -> 1000 * (7 * row % 50))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Taler %d", "%d Mio. €", "< %d", "%d+", "%d-", "approx. %d,5"})
  void manyNumbersBesideAnUnknownTextAreNamed(String form) {
    assertThat(warningsOf(60, row -> String.format(Locale.ROOT, form, row % 15)))
        .singleElement()
        .asString()
        .contains("15 categories", "no known unit", "categorical(\"x\")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A%d", "zone_%d", "%1$d to %1$d9"})
  void codesAndRangesAreCategoriesWithoutAWarning(String form) {
    assertThat(warningsOf(60, row -> String.format(Locale.ROOT, form, row % 15))).isEmpty();
  }

  @Test
  void aCodeOfNinesIsNamedInAnyNumberOfRowsButOnlyFarFromTheOthers() {
    for (int code : new int[] {-99, 999, -9999}) {
      assertThat(warningsOf(60, row -> row % 3 == 0 ? code : row % 7))
          .singleElement()
          .asString()
          .contains("add \"" + code + "\" to missing(...)");
    }
    assertThat(warningsOf(60, row -> row % 3 == 0 ? 999 : 140 * (row % 7))).isEmpty();
    assertThat(warningsOf(60, row -> row % 3 == 0 ? 998 : row % 7)).isEmpty();
    assertThat(column(',', "1", "-999", "2", "-999").missing("-999").load().warnings())
        .singleElement()
        .asString()
        .contains("2 missing values");
  }

  @Test
  void mistakenCutsAndDroppedValuesAreExplained() {
    FairDataBuilder builder = column(',', "1", "2", "3", "", "5");
    assertRefused(() -> builder.sensitiveBands("x", 2, 1), "larger than the one before");
    assertRefused(() -> builder.sensitiveBands("x"), "0 cuts");
    assertRefused(() -> builder.labelAtLeast("x", Double.NaN), "finite");
    assertRefused(builder.label("x", 4)::load, "labelAtLeast");
    assertRefused(() -> builder.dropRows("x"), "no value");
    assertRefused(builder.dropRows("g", "a", "B")::load, "leaves no row");
    FairData fewer = builder.dropRows("x", 2.0, "", 9).load();
    assertThat(fewer.size()).isEqualTo(3);
    assertThat(fewer.warnings()).anyMatch(line -> line.startsWith("No row has \"9\""));
  }
}
