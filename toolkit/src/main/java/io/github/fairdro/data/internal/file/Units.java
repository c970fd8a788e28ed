package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The currencies and measures that may stand beside a number. */
public final class Units {
  public static final String PERCENT = "%";

  private static final Set<String> ISO_CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  /** Unlike the rarer codes, such as TOP and CUP, these are not also the start of identifiers. */
  private static final Set<String> COMMON_CURRENCIES =
      words(
          "usd eur gbp chf jpy cny inr cad aud sek nok dkk pln brl dollar euro kr fr sfr r rp rm zł kč ft lei");

  private static final Set<String> MEASURES =
      words(
          "% kg mg lb oz km cm mm m² m2 ft mi ml hr min sec yr year mo month week day hour kw kwh °c °f ° pt");

  /**
   * These may touch their number too. They do not count as known, since 52k is not the 52 of a
   * model that was trained on bare numbers.
   */
  private static final Set<String> ATTACHED = words("° ‰ k K m h g l GB MB TB 円 元 원");

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "€", "eur", "euro", "eur", "£", "gbp", "usd", "$", "us$", "$", "dollar", "$", "percent",
          PERCENT, "pct", PERCENT, "yr", "year", "hr", "hour");

  private static final Pattern SIGN = Pattern.compile("\\p{L}{0,3}\\p{Sc}");
  private static final Pattern WORD =
      Pattern.compile("((per|sq\\.?) |/ ?)?[\\p{L}°][\\p{L}²³./]{0,19}");

  private Units() {}

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  /** Returns a unit in lower case, without a final full stop or the s of a plural. */
  private static String stem(String unit) {
    String stem = unit.toLowerCase(Locale.ROOT);
    stem = stem.endsWith(".") ? stem.substring(0, stem.length() - 1) : stem;
    boolean plural = stem.endsWith("s") && (stem.length() > 2 || stem.equals("rs"));
    return plural ? stem.substring(0, stem.length() - 1) : stem;
  }

  /** Returns what the spellings of one unit share: "year" and "Years", € and EUR. */
  public static String key(String unit) {
    String stem = stem(unit);
    return SYNONYMS.getOrDefault(stem, stem);
  }

  public static boolean areSame(String one, String other) {
    return one.equals(other) || key(one).equals(key(other));
  }

  public static boolean isCurrency(String unit) {
    return SIGN.matcher(unit).matches()
        || ISO_CURRENCIES.contains(unit)
        || COMMON_CURRENCIES.contains(stem(unit));
  }

  public static boolean isKnown(String unit) {
    return MEASURES.contains(key(unit)) || isCurrency(unit);
  }

  /** Tells whether a unit is just a currency or per cent sign. */
  static boolean isSymbol(String unit) {
    return unit.length() == 1
        && (unit.equals(PERCENT) || Character.getType(unit.charAt(0)) == Character.CURRENCY_SYMBOL);
  }

  /** Most words before a number make it a code, as in "Region 5" and "A11". */
  static boolean mayPrecede(String unit, boolean spaced) {
    return spaced
        ? isKnown(unit)
        : isSymbol(unit)
            || SIGN.matcher(unit).matches()
            || (unit.length() > 2 && COMMON_CURRENCIES.contains(stem(unit)));
  }

  /** Any word after a space will do, but "12B" and "2nd" are no amounts. */
  static boolean mayFollow(String unit, boolean spaced) {
    return isSymbol(unit)
        || ATTACHED.contains(unit)
        || (unit.length() > 1 && isKnown(unit))
        || ((spaced || unit.startsWith("/")) && WORD.matcher(unit).matches());
  }

  /**
   * Refuses new numbers whose unit the model cannot take for its own. Bare numbers pass, and so do
   * those in a known unit where training had none.
   */
  public static void requireCompatible(String column, String found, String trained) {
    boolean passes =
        found.isEmpty() || areSame(found, trained) || (trained.isEmpty() && isKnown(found));
    if (!passes) {
      throw refusal(
          "Column %s is in %s, but the model was trained on %s. Convert its numbers to those of"
              + " training.",
          quote(column), quote(found), trained.isEmpty() ? "bare numbers" : quote(trained));
    }
  }
}
