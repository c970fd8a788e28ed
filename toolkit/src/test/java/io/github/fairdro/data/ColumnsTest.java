package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.column;
import static io.github.fairdro.data.Fixtures.groups;
import static io.github.fairdro.data.Fixtures.labels;
import static io.github.fairdro.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ColumnsTest {
  private static final FairDataBuilder PEOPLE =
      read("""
          x,sex,race,w,y
          1,f,b,2,1
          2,m,a,1,0
          3,f,a,0.5,0
          4,m,c,1,1
          """)
          .label("y", 1);

  private static String[] cells(int count, IntFunction<String> cell) {
    return IntStream.range(0, count).mapToObj(cell).toArray(String[]::new);
  }

  @Test
  void missingValuesInFeaturesAreFilledAndCounted() {
    FairData numbers = column(',', "1", "?", "NA", "N/A", "null", "", "3").load();
    assertThat(numbers.rows().x()).containsExactly(-1, 0, 0, 0, 0, 0, 1);
    assertThat(numbers.warnings())
        .containsExactly("Column \"x\" has 5 missing values, filled with the training mean, 2.");
    FairData words = column(',', "u", "v", "?", "v").load();
    assertThat(words.features(2)).containsExactly(0, 1);
  }

  @Test
  void describeShowsRolesMissingValuesCellsAndDroppedRows() {
    FairData data =
        read("id,x,c,g,y\n1,1,u,a,yes\n2,?,v,b,no\n3,3,v,b,no\n4,9,w,,no\n5,13,u,a,\n")
            .label("y", "yes")
            .sensitive("g")
            .drop("id")
            .load();
    assertThat(data.describe().replaceAll("From \\S+", "From a file"))
        .isEqualTo(
            """
            FairData: 3 rows, 3 features, 2 groups (a and b)
            From a file (UTF-8, separated by commas, rows from line 2)

            column  role                 missing  values
            x       numeric feature      1        mean 2, deviation 1
            c       categorical feature  0        "u" and "v"
            y       label                         "yes" against "no"
            g       sensitive                     "a" and "b"
            id      not used

            group  y = yes  y = no
            a      1 row    0 rows
            b      0 rows   2 rows

            Warnings
            - Dropped 1 row without a label in column "y", starting with line 6.
            - Dropped 1 row without a group in column "g", starting with line 5.
            - Column "x" has 1 missing value, filled with the training mean, 2.\
            """);
  }

  @Test
  void oneDecimalFarDownKeepsAColumnNumeric() {
    FairDataBuilder builder =
        column(',', cells(20_000, row -> row == 19_990 ? "2.5" : "" + row % 7));
    assertThat(builder.load().featureCount()).isEqualTo(1);
    assertThat(builder.table().doubleColumn("x").get(19_990)).isEqualTo(2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unknown", "#DIV/0!", "Infinity", "1e999", "1d", "0x10", "about 5", "-"})
  void aStrayWordIsAnErrorWithItsLine(String word) {
    FairDataBuilder builder = column(',', cells(3000, row -> row == 2500 ? word : "" + row % 3));
    assertRefused(builder::load, "\"x\"", '"' + word + "\" in line 2502", "categorical(\"x\")");
    assertThat(builder.categorical("x").load().featureCount()).isEqualTo(4);
  }

  @Test
  void spellingsOfOneValueAreMergedAndReported() {
    FairData data = column(',', "Paris.", "Ｐａｒｉｓ", "Paris", "PARIS", "Rome").load();
    assertThat(data.featureNames()).containsExactly("x=Paris", "x=Rome");
    assertThat(data.warnings().get(0)).contains("\"PARIS\" as \"Paris\"");
  }

  @Test
  void identifiersAreRefusedOrFlagged() {
    FairDataBuilder text = column(',', cells(50, row -> "C" + row));
    assertRefused(text::load, "identifier", "50 different values", "drop(\"x\")");
    assertThat(text.categorical("x").load().featureCount()).isEqualTo(50);
    assertThat(column(',', cells(50, Integer::toString)).load().warnings().get(0))
        .contains("identifier");
    assertThat(column(',', "01234", "99999").load().warnings().get(0)).contains("leading zeros");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31",
        "31/01/2024",
        "1/31/24",
        "31.01.2024",
        "31 Jan 2024",
        "Jan 31, 2024",
        "Dec-2011",
        "2024-01-31T10:15:00Z",
        "2024/01/31 10:15",
        "10:15"
      })
  void datesAreRefusedWithAdvice(String date) {
    assertRefused(column(',', date, date, date)::load, "dates", date, "drop(\"x\")");
  }

  @Test
  void aTablesOwnDatesAndInfinitiesAreRefusedTogether() {
    Table table =
        Table.create(
            DateColumn.create("joined", LocalDate.of(2024, 1, 31)),
            DoubleColumn.create("ratio", Double.POSITIVE_INFINITY),
            StringColumn.create("g", "a"),
            StringColumn.create("y", "yes"));
    assertRefused(
        FairData.from(table).label("y", "yes").sensitive("g")::load,
        "\"joined\" holds dates",
        "\"Infinity\" in row 0");
  }

  @ParameterizedTest
  @CsvSource({
    "2,0,2",
    "1,2,1",
    "Y,N,Y",
    "Y,N,y",
    "N,Y,N",
    "true,false,true",
    "TRUE,FALSE,true",
    "1.0,0.0,1",
    "-1,1,-1",
    "good,bad,Good",
    ">50K.,<=50K.,>50K",
    "T,F,T",
    "yes,no,true"
  })
  void labelsCanBeAnyTwoValues(String positive, String negative, String named) {
    String text = "x,g,y\n1,a," + positive + "\n2,b," + negative + "\n";
    assertThat(labels(read(text).label("y", named).sensitive("g").load())).containsExactly(1, -1);
    Table typedByTablesaw = Table.read().csv(text, "table");
    assertThat(labels(FairData.from(typedByTablesaw).label("y", named).sensitive("g").load()))
        .containsExactly(1, -1);
  }

  @Test
  void aLabelsValueMayBeANumberOrStandAgainstTheRest() {
    assertThat(labels(PEOPLE.label("y", 0.0).sensitive("sex").load()))
        .containsExactly(-1, 1, 1, -1);
    FairData three = PEOPLE.label("race", "a").sensitive("sex").load();
    assertThat(labels(three)).containsExactly(-1, 1, 1, -1);
    assertThat(three.encoding().negativeLabel()).isEqualTo("not a");
    assertThat(three.warnings().get(0)).contains("3 values", "against all the others");
  }

  @Test
  void groupsAreValuesOrOneAgainstTheRestOrCrossed() {
    assertThat(groups(PEOPLE.sensitive("race").load())).containsExactly("b", "a", "a", "c");
    assertThat(PEOPLE.sensitive("race", "b").load().groupNames()).containsExactly("not b", "b");
    assertThat(PEOPLE.sensitive("sex", "f").load().groupNames()).containsExactly("m", "f");
    FairData crossed = PEOPLE.sensitive("sex").sensitive("race").load();
    assertThat(crossed.groupNames()).containsExactly("f × a", "f × b", "m × a", "m × c");
    assertThat(groups(crossed)).containsExactly("f × b", "m × a", "f × a", "m × c");
    assertThat(crossed.featureNames()).containsExactly("x", "w");
  }

  @Test
  void theSensitiveColumnIsAFeatureOnlyWhenNamed() {
    assertThat(PEOPLE.sensitive("sex").features("sex", "x").load().featureNames())
        .containsExactly("sex=f", "sex=m", "x");
  }

  @Test
  void weightsComeFromAColumn() {
    FairData data = PEOPLE.sensitive("sex").weights("w").drop("race").load();
    FairData same =
        PEOPLE.sensitive("sex").features("x").load().withWeights(new double[] {2, 1, 0.5, 1});
    assertThat(data.weight(2)).isEqualTo(0.5);
    assertThat(data.fingerprint()).isEqualTo(same.fingerprint());
    assertRefused(column(',', "1", "-2").weights("x")::load, "\"-2\" in line 3", "negative");
    assertRefused(column(',', "1", "?").weights("x")::load, "line 3", "is missing");
  }

  @Test
  void mistakenRolesAreExplained() {
    FairDataBuilder people = PEOPLE.sensitive("sex");
    assertRefused(
        people.label("sex", "x")::load,
        "Column \"sex\" has no value \"x\". Its values are \"f\" (2 rows) and \"m\" (2 rows).");
    assertRefused(people.features("x", "Y")::load, "label", "among the features");
    assertRefused(people.drop("z")::load, "no column \"z\"", "\"race\"");
    assertRefused(people.sensitive("y")::load, "two roles");
    assertRefused(people.features("x").drop("x")::load, "both");
    assertRefused(people.drop("x", "race", "w")::load, "No column is left");
    assertRefused(PEOPLE::load, "sensitive(column)");
    assertRefused(read("a,b\n1,2\n").sensitive("a")::load, "label(column, positiveValue)");
  }

  @Test
  void limitsAreStated() {
    assertThat(
            column(',', cells(64, Integer::toString))
                .sensitive("x")
                .features("g")
                .load()
                .groupCount())
        .isEqualTo(64);
    assertRefused(
        column(',', cells(65, Integer::toString)).sensitive("x")::load, "65 groups", "limit is 64");
    assertRefused(
        column(',', cells(40_000, row -> "c" + row % 10_001))::load, "10,001 categories", "10,000");
    assertRefused(read(String.join(",", cells(10_001, j -> "c" + j)) + "\n1")::table, "10,000");
    assertRefused(read(String.join(";", cells(30_000, j -> "c" + j)) + "\n1")::table, "10,000");
    assertRefused(read("a,b\n1,2\n3,\"" + "x".repeat(1_100_000))::table, "Line 3", "1,000,000");
  }

  @Test
  void aMinusSignAfterTheNumbersIsNamedAsTheFault() {
    assertRefused(
        column(',', cells(30, row -> row + (row % 3 == 0 ? ".5" : ".5-")))::load,
        "minus sign after",
        "\"1.5-\"");
  }
}
