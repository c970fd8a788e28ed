package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands under, beside and between a file's rows. */
class SurroundingsTest {
  private static final String ROWS = "g,x,z,y\na,1,5,1\nb,2,7,0\na,4,5,0\nb,8,9,1\n";

  private static FairData load(String text) {
    return read(text).label("y", 1).sensitive("g").load();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,15,26,2",
        "Total,15,26,2\nMean,3.75,6.5,0.5",
        "Total,15,,",
        "\nAverage,3.75,6.5,0.5",
        "Source: the bank, Zurich, 2024, page 3, of 4",
        "(4 rows)",
        "4 rows selected.",
        "* provisional\nNot for release",
        "\nConfidential,,,",
        "These figures are not yet audited,,,"
      })
  void aFooterIsLeftOutAndQuoted(String footer) {
    FairData data = load(ROWS + footer);
    assertThat(data.fingerprint()).isEqualTo(load(ROWS).fingerprint());
    assertThat(data.warnings())
        .singleElement()
        .asString()
        .contains("footer", footer.strip().split("[,\n]", -1)[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "\na", "c", "c,3", "\nc,3", "3", "Source: the bank\na,1,5,1"})
  void aRowThatWasCutOffIsNoFooter(String end) {
    assertRefused(read(ROWS + end)::table, "Line", "4 column names");
  }

  @Test
  void aValueThatReadsLikeATotalStaysARow() {
    assertThat(read("brand,x\nTotal,1\nOther,2\nTotal,3\n").table().rowCount()).isEqualTo(3);
    assertThat(read("rating,x\nGood,1\nAverage,2\n").table().rowCount()).isEqualTo(2);
    assertThat(read("id,x,z\nA1,1,2\nA2,,\n").table().rowCount()).isEqualTo(2);
  }

  @Test
  void filesJoinedEndToEndLoseTheirRepeatedHeader() {
    assertThat(load(ROWS + ROWS).size()).isEqualTo(8);
    assertThat(load(ROWS + ROWS).warnings()).singleElement().asString().contains("line 6");
  }

  @Test
  void theRealNamesUnderPlaceholdersAreFound() {
    assertThat(read("X1,X2,X3,Y\n" + ROWS).table().columnNames())
        .containsExactly("g", "x", "z", "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g x z y\n1 a 1 5 1\n2 b 2 7 0\n3 a 4 5 0\n4 b 8 9 1\n",
        "\"g\",\"x\",\"z\",\"y\"\n\"Ann\",a,1,5,1\n\"Bo\",b,2,7,0\n\"Cy\",a,4,5,0\n\"Di\",b,8,9,1\n",
        ",g,x,z,y\n7,a,1,5,1\n0,b,2,7,0\n3,a,4,5,0\n9,b,8,9,1\n",
        "rownames,g,x,z,y\n1,a,1,5,1\n2,b,2,7,0\n3,a,4,5,0\n4,b,8,9,1\n",
        "Unnamed: 0,g,x,z,y\n0,a,1,5,1\n1,b,2,7,0\n2,a,4,5,0\n3,b,8,9,1\n"
      })
  void rowNamesAreNoFeature(String text) {
    assertThat(load(text).fingerprint()).isEqualTo(load(ROWS).fingerprint());
    assertThat(load(text).warnings()).anyMatch(line -> line.contains("is no feature"));
  }

  @Test
  void anExtraFieldForAnotherReasonIsNoRowName() {
    assertRefused(() -> load("x,g,y\n10,5,a,1\n20,5,b,0\n30,5,a,0\n"), "Line 2", "4 fields");
    assertRefused(() -> load("id,g,y\n1,a,1,u\n2,b,0,v\n3,a,0,u\n"), "Line 2", "4 fields");
  }
}
