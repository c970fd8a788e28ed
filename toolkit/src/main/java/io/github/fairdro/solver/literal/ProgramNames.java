package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import java.text.Normalizer;

/** Names that every LP and MPS reader accepts: ASCII letters, digits and underscores. */
final class ProgramNames {
  private static final int LONGEST_FEATURE_NAME = 40;

  private ProgramNames() {}

  /** Returns "w3_age_in_years" for feature 3, "âge in years". The index keeps names distinct. */
  static String weight(int feature, String featureName) {
    String plain =
        Normalizer.normalize(featureName, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9]+", "_");
    String name = "w" + feature + "_" + plain;
    int length = Math.min(name.length(), LONGEST_FEATURE_NAME);
    return name.substring(0, length).replaceAll("_+", "_").replaceAll("_$", "");
  }

  /** Returns "g1p" for the positives of group 1, and "g1n" for its negatives. */
  static String cell(int cell) {
    return "g" + Rows.groupOfCell(cell) + (Rows.labelOfCell(cell) > 0 ? "p" : "n");
  }
}
