package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.column;
import static io.github.fairdro.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.fairdro.data.internal.encoding.EncodingJson;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class EncodingTest {
  private static final FairDataBuilder SIX =
      read("""
          age,city,g,y
          20,Rome,a,yes
          40,Oslo,b,no
          20,Rome,b,yes
          40,Rome,a,no
          90,Lima,a,yes
          ?,?,b,no
          """)
          .label("y", "yes")
          .sensitive("g");

  /** Age has mean 30 and deviation 10; the cities are Oslo and Rome. */
  private static final Encoding FIRST_FOUR = SIX.load().head(4).encoding();

  @Test
  void testRowsLeakNothingIntoTheEncoding() {
    FairData.Split split = SIX.load().splitAt(4);
    assertThat(split.train().featureNames()).containsExactly("age", "city=Oslo", "city=Rome");
    assertThat(split.train().features(0)).containsExactly(-1, 0, 1);
    assertThat(split.test().rows().x()).containsExactly(6, 0, 0, 0, 0, 1);
    assertThat(split.test().warnings()).anyMatch(line -> line.contains("\"Lima\" (1 row)"));
    assertThat(split.test().head(1).features(0)).containsExactly(6, 0, 0);
    assertThat(SIX.load().encodedBy(FIRST_FOUR).features(4)).containsExactly(6, 0, 0);
  }

  @Test
  void aWeightOfTwoIsARepeatedRowAndZeroAnAbsentOne() {
    FairData weighted = SIX.load().withWeights(new double[] {1, 3, 1, 0, 0, 2});
    FairData repeated = SIX.load().select(new int[] {0, 1, 1, 1, 2, 5, 5});
    assertThat(weighted.featureNames()).isEqualTo(repeated.featureNames());
    assertThat(weighted.features(1)).containsExactly(repeated.features(1), within(1e-14));
    assertThat(weighted.features(5)).containsExactly(0, 1, 0).isEqualTo(repeated.features(6));
  }

  @Test
  void constantTinyAndHugeColumnsAreStandardisedSoundly() {
    assertThat(column(',', "0.1", "0.1", "0.1").load().rows().x()).containsExactly(0, 0, 0);
    for (String exponent : new String[] {"e200", "e-200"}) {
      assertThat(column(',', "1" + exponent, "3" + exponent).load().rows().x())
          .containsExactly(new double[] {-1, 1}, within(1e-14));
    }
    assertThat(column(',', "1000000000001", "1000000000003").load().rows().x())
        .containsExactly(-1, 1);
  }

  @Test
  void aTableIsMatchedByNameAndKeepsEveryRow() {
    EncodedRows rows =
        FIRST_FOUR.encode(
            Table.create(
                StringColumn.create("CITY ", "oslo", "Lima", ""),
                StringColumn.create("other", "p", "q", "r"),
                StringColumn.create("Age", "50", "30", "?")));
    assertThat(rows.x()).containsExactly(2, 1, 0, 0, 0, 0, 0, 0, 1);
    assertThat(rows.warnings()).hasSize(3).anyMatch(line -> line.contains("new categories"));
    assertThat(FIRST_FOUR.encode(SIX.table().emptyCopy()).size()).isZero();
  }

  @Test
  void whatAModelCannotReadIsNamed() {
    Table table = Table.create(StringColumn.create("city", "Rome"));
    assertRefused(() -> FIRST_FOUR.encode(table), "lacks the feature column \"age\"");
    table.addColumns(StringColumn.create("age", "old"));
    assertRefused(() -> FIRST_FOUR.encode(table), "\"age\"", "\"old\" in row 0");
    assertRefused(
        () -> SIX.label("y", "no").load().encodedBy(FIRST_FOUR), "positive label is \"no\"");
  }

  @Test
  void categoriesSurviveTablesawsGuessOfTheirType() {
    Encoding yesNo = column(',', "Y", "N").load().encoding();
    assertThat(yesNo.encode(Table.create(BooleanColumn.create("x", true, false))).x())
        .containsExactly(0, 1, 1, 0);
    Encoding codes = column(',', "01", "02", "A", "B", "C").load().encoding();
    assertThat(codes.encode(Table.create(DoubleColumn.create("x", 2.0))).x())
        .containsExactly(0, 1, 0, 0, 0);
    FairData onlyDigits = column(',', "2", "1", "1").load();
    assertThat(onlyDigits.encodedBy(codes).features(0)).containsExactly(0, 1, 0, 0, 0);
  }

  @Test
  void predictionsComeBackAsTheUsersOwnValuesAndType() {
    int[] signs = {1, -1};
    assertThat((StringColumn) FIRST_FOUR.decode("p", signs)).containsExactly("yes", "no");
    assertThat((IntColumn) column(',', "1", "2", "3").load().encoding().decode("p", signs))
        .containsExactly(1, 0);
    Table table = Table.read().csv("x,g,y\n1,a,true\n2,b,false\n", "table");
    Encoding truths = FairData.from(table).label("y", false).sensitive("g").load().encoding();
    assertThat((BooleanColumn) truths.decode("p", signs)).containsExactly(false, true);
  }

  @Test
  void weightsInUserUnitsGiveTheSameScore() {
    double[] w = {2, 3, 4};
    assertThat(FIRST_FOUR.weightsInUserUnits(w))
        .containsExactly(entry("age", 0.2), entry("city=Oslo", 3.0), entry("city=Rome", 4.0));
    assertThat(FIRST_FOUR.interceptInUserUnits(w, 1)).isCloseTo(1 - 0.2 * 30, within(1e-14));
    assertThat(FIRST_FOUR.featuresOf("City")).containsExactly(1, 2);
    assertThat(FIRST_FOUR.categoricalColumns()).containsExactly("city");
  }

  @Test
  void jsonGivesBackTheSameEncoding() throws IOException {
    for (Encoding encoding :
        Arrays.asList(SIX.load().encoding(), Generators.toy(9, 1).encoding())) {
      String json = EncodingJson.write(encoding).toString();
      Encoding read = EncodingJson.read(new ObjectMapper().readTree(json));
      assertThat(read).isEqualTo(encoding);
      assertThat(read.schema()).isEqualTo(encoding.schema());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10.0, 0, columns[0].deviation",
    "30.0, 1e999, columns[0].mean",
    "30.0, null, columns[0].mean",
    "one-hot, hashed, columns[1].kind",
    "Oslo, rome, columns[1].categories[1]",
    "':1}', ':2}', columns[1].commonest",
    "city, age, columns[1].name",
    "text, integer, label.positive",
    "yes, no, label.negative",
    "columns, rows, encoding.columns"
  })
  void damagedJsonNamesItsField(String sound, String damaged, String field) {
    String json =
        EncodingJson.write(FIRST_FOUR).toString().replaceFirst(Pattern.quote(sound), damaged);
    assertRefused(() -> EncodingJson.read(new ObjectMapper().readTree(json)), field, "must be");
  }
}
