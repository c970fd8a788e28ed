package io.github.fairdro.problem;

import java.util.List;
import java.util.Locale;

/** Which rates must be close between every two groups. */
public enum Criterion {
  /** True-positive rates. */
  EQUAL_OPPORTUNITY,
  /** True-positive rates and false-positive rates, as separate constraints. */
  EQUALIZED_ODDS,
  /** Selection rates. */
  DEMOGRAPHIC_PARITY,
  /** False-positive rates. */
  PREDICTIVE_EQUALITY;

  /** Returns the strata whose rates the criterion compares. */
  public List<Stratum> strata() {
    return switch (this) {
      case EQUAL_OPPORTUNITY -> List.of(Stratum.POSITIVES);
      case EQUALIZED_ODDS -> List.of(Stratum.POSITIVES, Stratum.NEGATIVES);
      case DEMOGRAPHIC_PARITY -> List.of(Stratum.ALL);
      case PREDICTIVE_EQUALITY -> List.of(Stratum.NEGATIVES);
    };
  }

  /** Returns the name in plain words, such as "equal opportunity". */
  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
