package io.github.fairdro.data.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** Numbers are correctly rounded: to the very double that Java's own parser gives. */
class DecimalMarkTest {
  @Provide
  Arbitrary<String> plainNumbers() {
    Arbitrary<String> digits = Arbitraries.strings().numeric().ofMaxLength(24);
    return Combinators.combine(
            Arbitraries.of("", "-", "+"),
            digits,
            Arbitraries.of("", "."),
            digits,
            Arbitraries.oneOf(
                Arbitraries.of("", "E+05", "e99999999999", "e-99999999999"),
                Arbitraries.integers().between(-350, 320).map(exponent -> "e" + exponent)))
        .as((sign, whole, point, fraction, exponent) -> sign + whole + point + fraction + exponent)
        .filter(text -> DecimalMark.isPlain(text, '.'));
  }

  @Property(tries = 20_000, seed = "1")
  void anyPlainNumberIsTheNearestDouble(@ForAll("plainNumbers") String text) {
    assertNearest(text);
  }

  @Property(tries = 5_000, seed = "1")
  void soIsOneAtOrBesideTheMiddleOfTwoDoubles(
      @ForAll @IntRange(max = 2045) int exponent,
      @ForAll @LongRange(max = (1L << 52) - 1) long fraction) {
    double below = Double.longBitsToDouble((long) exponent << 52 | fraction);
    BigDecimal middle =
        new BigDecimal(below).add(new BigDecimal(Math.nextUp(below))).divide(BigDecimal.valueOf(2));
    BigDecimal step = middle.ulp().movePointLeft(3);
    assertNearest(Double.toString(below));
    assertNearest(middle.toString());
    assertNearest(middle.add(step).toString());
    assertNearest(middle.subtract(step).toString());
  }

  private static void assertNearest(String text) {
    double nearest = Double.parseDouble(text);
    Double expected = Double.isFinite(nearest) ? nearest : Double.NaN;
    assertThat((Object) DecimalMark.POINT.parsePlain(text)).isEqualTo(expected);
    assertThat((Object) DecimalMark.COMMA.parsePlain(text.replace('.', ','))).isEqualTo(expected);
  }
}
