package io.github.fairdro.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.TableSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What needs no database. checks/test_serving.py runs the queries. */
class SqlQueryTest {
  private static ScoreFormula formula(String certificate, String... categories) {
    var code = new ColumnCode.OneHot("owner", List.of(categories), 0);
    return new ScoreFormula(
        new Encoding(List.of(code), Labels.SIGNS, TableSchema.UNKNOWN),
        new double[] {1, 2},
        0,
        Map.of("certificate", certificate));
  }

  @Test
  void aNumberIsWellInsideTheDecimalsThatRoundToItsDouble() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 2_000; k++) {
      double value = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-80, 80));
      String text = SqlQuery.number(value);
      assertThat(text).matches("-?\\d+(\\.\\d+)?e[+-]?\\d+");
      assertThat(Double.parseDouble(text)).isEqualTo(value);
      assertThat(new BigDecimal(text).subtract(new BigDecimal(value)).abs().doubleValue())
          .isLessThan(0.46 * Math.ulp(value));
    }
  }

  @Test
  void plainNumbersStayShort() {
    assertThat(List.of(0.0, 52_000.0, -0.25, 0.1).stream().map(SqlQuery::number))
        .containsExactly("0e0", "52000e0", "-0.25e0", "0.1e0");
  }

  @Test
  void noLineBreakEndsTheComment() {
    String query = SqlQuery.of(formula("a\nb\rc\u2028d\u0085e\0f", "x", "y"), "t");
    assertThat(query).startsWith("-- a b c d e f\nSELECT t.*,");
  }

  @Test
  void yesAndNoAreAlsoFoundInAColumnOfBooleans() {
    assertThat(SqlQuery.of(formula("", "no", "yes"), "t"))
        .contains("WHEN 'false' THEN 1e0", "WHEN 'true' THEN 2e0");
    assertThat(SqlQuery.of(formula("", "f", "m"), "t")).doesNotContain("'false'");
  }

  @Test
  void whatSqlCannotSpellIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SqlQuery.of(formula("", "a\0b", "c"), "t"))
        .withMessageContaining("U+0000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SqlQuery.of(formula("", "a", "b"), " "))
        .withMessageContaining("name is empty");
  }
}
