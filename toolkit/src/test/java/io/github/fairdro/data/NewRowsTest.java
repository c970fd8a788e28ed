package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.column;
import static io.github.fairdro.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.fairdro.data.internal.encoding.EncodingJson;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A value means the same in new rows as it did in training. */
class NewRowsTest {
  private static Encoding trainedOn(String... cells) {
    return column(';', cells).load().encoding();
  }

  private static Table rows(String... cells) {
    return column(';', cells).table();
  }

  /** Returns the new cells in the user's own units. */
  private static double[] values(Encoding encoding, Table table) {
    double deviation = 1 / encoding.weightsInUserUnits(new double[] {1}).get("x");
    double mean = -deviation * encoding.interceptInUserUnits(new double[] {1}, 0);
    return Arrays.stream(encoding.encode(table).x()).map(z -> mean + deviation * z).toArray();
  }

  private static void assertReads(Encoding encoding, Table table, double... expected) {
    assertThat(values(encoding, table)).containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "CHF 52'000 | CHF -3.5 | 52000 | -3.5",
        "52000 EUR | 3,5 € | 52000 | 3.5",
        "USD52,000.5 | -USD 3 | 52000.5 | -3",
        "R$ 1.200,50 | R$ 3 | 1200.5 | 3",
        "Rs.500 | Rs. 1,20,000 | 500 | 120000",
        "Fr. 50.- | Fr. 7.25 | 50 | 7.25",
        "$1,200.00 | ($300.50) | 1200 | -300.5",
        "1 year | 12 Years | 1 | 12",
        "70kg | 81.5 kg | 70 | 81.5",
        "$52k | $7.5k | 52 | 7.5",
        "$20/hr | $31.5/hr | 20 | 31.5",
        "500円 | 20円 | 500 | 20",
        "80 m2 | 0 | 80 | 0",
        "3 bedrooms | 1 bedroom | 3 | 1",
        "12 percent | 5% | 12 | 5"
      })
  void numbersWithAUnitAreNumbers(String first, String second, double one, double other) {
    Encoding encoding = trainedOn(first, second);
    assertThat(encoding.featureNames()).containsExactly("x");
    assertThat(encoding.encode(Table.create(DoubleColumn.create("x", one, other))).x())
        .containsExactly(
            new double[] {Math.signum(one - other), Math.signum(other - one)}, within(1e-12));
    assertReads(encoding, rows(first, second), one, other);
  }

  @ParameterizedTest
  @CsvSource({
    "A11, A12",
    "Region 1, Region 2",
    "1st, 2nd",
    "12B, 14B",
    "1 Low, 2 High",
    "(1), (2)",
    "10+ years, 2 years",
    "TOP10, TOP20"
  })
  void codesWithDigitsStayCategories(String first, String second) {
    assertThat(trainedOn(first, second).categoricalColumns()).containsExactly("x");
  }

  private static Encoding cutAt(double threshold, String... marks) {
    return column(';', marks).labelAtLeast("x", threshold).load().encoding();
  }

  @Test
  void aCutIsNotAppliedAtAnotherScale() {
    Encoding fractions = cutAt(0.5, "0.2", "0.7");
    assertRefused(() -> fractions.load(rows("20%", "70%")), "\"x\"", "without the % sign");
    Encoding percentages = cutAt(50, "20%", "70%");
    assertRefused(() -> percentages.load(rows("0.2", "0.7")), "\"x\"", "with the % sign");
    assertThat(Fixtures.labels(percentages.load(rows("20", "70")))).containsExactly(-1, 1);
    Encoding bands =
        column(';', "0.2", "0.7").sensitiveBands("x", 0.5).features("g").load().encoding();
    assertRefused(() -> bands.load(rows("20%", "70%")), "\"x\"", "without the % sign");
  }

  @Test
  void aNewValueOfTheLabelIsNamed() {
    Encoding encoding = trainedOn("3", "5");
    assertThat(encoding.load(Fixtures.read("x,g,y\n3,a,1\n4,b,0.0\n").table()).warnings())
        .isEmpty();
    assertThat(encoding.load(Fixtures.read("x,g,y\n3,a,1\n4,b,open\n").table()).warnings())
        .singleElement()
        .asString()
        .contains("\"open\", unseen in training, which counts as \"0\"");
  }

  @Test
  void aColumnWithoutANameDoesNotStopScoring() {
    assertReads(trainedOn("3", "5"), Fixtures.read("id,,x\n7,note,4\n8,note,5\n").table(), 4, 5);
  }

  @Test
  void twoUnitsAreNeverTakenForOne() {
    assertRefused(() -> trainedOn("52000", "61000").encode(rows("52k")), "is in \"k\"");
    assertRefused(column(';', "CHF 5", "EUR 6")::load, "mixes units", "line 3");
    assertRefused(column(';', "CHF 5", "CHF 6", "Exempt", "?")::load, "missing(\"Exempt\", \"?\")");
    Encoding francs = trainedOn("CHF 5", "CHF 9");
    assertRefused(() -> francs.encode(rows("€5")), "\"€\"", "\"CHF\"");
    assertRefused(() -> column(';', "€5", "€6", "€7").load().encodedBy(francs), "\"€\"", "\"CHF\"");
    assertRefused(() -> trainedOn("5", "9").encode(rows("7 k")), "\"k\"", "bare numbers");
  }

  @Test
  void theDecimalMarkOfTrainingSettlesAnAmbiguousNumber() {
    assertReads(trainedOn("1.000,5", "9.000,5"), rows("1.234"), 1234);
    assertReads(trainedOn("1.000,5", "9.000,5"), read("x\n1.234\n").table(), 1234);
    assertReads(trainedOn("0.5", "9.5"), rows("1.234"), 1.234);
    assertReads(trainedOn("1,000.5", "9,000.5"), read("x;z\n1.234;0,5\n").table(), 1234);
    assertRefused(() -> trainedOn("1,000.5", "9,000.5").encode(rows("1.234")), "decimalMark");
    assertReads(trainedOn("0.5", "9.5"), column(';', "1.234").decimalMark(',').table(), 1234);
  }

  @Test
  void aPercentageMeetsBareNumbersAtTheirScale() {
    assertReads(trainedOn("0.1", "0.9"), rows("65%"), 0.65);
    assertReads(trainedOn("10", "90"), rows("65%"), 65);
    assertRefused(() -> trainedOn("0.1", "3.5").encode(rows("65%")), "65 or 0.65");
    assertThat(trainedOn("0%", "90%").encode(rows("0.65")).warnings())
        .singleElement()
        .asString()
        .contains("\"x\"", "0.65%");
  }

  @Test
  void valuesFarFromTrainingAreNamed() {
    Encoding incomes = trainedOn("20517", "90483");
    assertThat(incomes.encode(rows("15000", "120000")).warnings()).isEmpty();
    assertThat(incomes.encode(rows("50000", "5000000")).warnings())
        .singleElement()
        .asString()
        .contains(
            "\"x\" has 1 value such as 5000000, far outside its training range of 20000 to 91000");
    assertThat(incomes.encode(rows("52", "61")).warnings())
        .singleElement()
        .asString()
        .contains("far too small");
  }

  @Test
  void theRangeComesFromTheChosenRowsAlone() {
    FairData data = column(';', "10", "20", "90", "900").load();
    assertThat(data.encoding().encode(rows("90")).warnings()).isEmpty();
    for (FairData part : List.of(data.head(2), data.withWeights(new double[] {1, 1, 0, 0}))) {
      assertThat(part.encoding().encode(rows("90")).warnings())
          .singleElement()
          .asString()
          .contains("training range of 10 to 20");
    }
  }

  @Test
  void theMissingWordsOfTrainingApply() {
    Encoding zones = column(';', "NA", "EU", "EU").missing().load().encoding();
    assertThat(zones.encode(rows("NA", "")).x()).containsExactly(0, 1, 1, 0);
    assertThat(column(';', "NA", "EU").load().encodedBy(zones).warnings())
        .anyMatch(line -> line.contains("has the category \"NA\"") && line.contains("missing()"));
    Encoding coded = column(';', "1", "-999", "3").missing("-999").load().encoding();
    assertReads(coded, rows("-999.0", "3"), 2, 3);
    assertReads(coded, Table.create(DoubleColumn.create("x", -999.0)), 2);
    assertThat(column(';', "-999", "3").load().encodedBy(coded).rows().x()).containsExactly(0, 1);
    assertReads(coded, column(';', "none").missing("none").table(), 2);
  }

  @Test
  void aColumnThatIsNotUsedNeverStopsScoring() {
    Table table = read("x;a;b;c\n1;1.234;5%;1,5\n3;5.678;$5;2.5\n").table();
    assertReads(trainedOn("1", "3"), table, 1, 3);
    assertThat(table.stringColumn("b")).containsExactly("5%", "$5");
  }

  @Test
  void theCellsFollowFiltersAndSortsButNotEdits() {
    Encoding fractions = trainedOn("0.1", "0.9");
    Table table = rows("30%", "10%", "20%");
    assertReads(fractions, table.sortOn("x").last(2).rejectColumns("y"), 0.2, 0.3);
    assertReads(
        fractions, table.where(table.intColumn("x").isLessThan(25)).selectColumns("x"), 0.1, 0.2);
    table.intColumn("x").set(0, 1);
    assertReads(fractions, table, 1, 10, 20);
  }

  @Test
  void aCategoryIsFoundHoweverItsNumberIsRead() {
    Encoding terms = column(';', "36 months", "60 months").categorical("x").load().encoding();
    assertThat(terms.encode(rows("60 months")).x()).containsExactly(0, 1);
    assertThat(column(';', "60 months", "36 months").load().encodedBy(terms).rows().x())
        .containsExactly(0, 1, 1, 0);
    Encoding sizes = column(';', "1.5", "2.5").categorical("x").load().encoding();
    assertThat(sizes.encode(rows("2,5")).x()).containsExactly(0, 1);
  }

  @Test
  void anEncodingOfTheFirstReleaseReadsAsItDid() throws IOException {
    Encoding numbers = withoutSchema(trainedOn("0.1", "0.9"));
    assertReads(numbers, rows("65%"), 65);
    assertReads(numbers, FairData.read(WorkbookTest.oneColumn("0%", 0.65)).table(), 0.65);
    Encoding dots = withoutSchema(column(';', ".", "a", "a").missing().load().encoding());
    assertThat(dots.encode(rows(".", "NA")).x()).containsExactly(1, 0, 0, 1);
    assertRefused(() -> dots.load(rows("a", "a")), "first release", "FairData.from(table)");
  }

  private static Encoding withoutSchema(Encoding encoding) {
    return EncodingJson.read(EncodingJson.write(encoding).remove(List.of("readings", "roles")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"decimalMark\":\",\" | \"decimalMark\":\";\" | readings[0].decimalMark",
        "\"lowest\":1.5 | \"lowest\":99 | readings[0].highest",
        "\"verbatim\":true | \"verbatim\":1 | verbatim",
        "\"atLeast\":1.0 | \"least\":1 | roles.label",
        "\"cuts\":[25.0] | \"cuts\":[null] | roles.sensitive[0].cuts[0]"
      })
  void theSchemaIsSavedWholeAndItsDamageIsNamed(String sound, String damaged, String field)
      throws IOException {
    Encoding encoding =
        read("x;c;age;w;y\n1,5 kg;01;20;1;0\n3,5 kg;1;30;2;1\n-;z;40;1;1\n")
            .labelAtLeast("y", 1)
            .sensitiveBands("age", 25)
            .weights("w")
            .verbatim("c")
            .missing("-")
            .dropRows("c", "z")
            .load()
            .encoding();
    String json = EncodingJson.write(encoding).toString();
    assertThat(EncodingJson.read(new ObjectMapper().readTree(json))).isEqualTo(encoding);
    assertRefused(
        () -> EncodingJson.read(new ObjectMapper().readTree(json.replace(sound, damaged))),
        field,
        "must be");
  }
}
