package io.github.fairdro.audit.internal;

import io.github.fairdro.data.Encoding;
import java.util.ArrayList;
import java.util.List;

/**
 * What a reader might take a certificate to cover, though it does not.
 *
 * @param weighted whether the rows have unequal weights
 * @param categories whether some column holds categories
 * @param samplingError whether no guarantee stands beside the certificate
 */
public record Exclusions(boolean weighted, boolean categories, boolean samplingError) {
  public static final String SAMPLING_ERROR =
      "Sampling error is not covered, so new people can show a larger gap: training with"
          + " confidence, as in FairDRO.eps().confidence(0.95), covers it.";

  public static Exclusions of(boolean weighted, Encoding encoding, boolean samplingError) {
    return new Exclusions(weighted, !encoding.categoricalColumns().isEmpty(), samplingError);
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (weighted) {
      sentences.add(
          "These figures are for the weighted rows; without the weights they can differ.");
    }
    if (categories) {
      sentences.add("Wrong categories are not covered.");
    }
    if (samplingError) {
      sentences.add(SAMPLING_ERROR);
    }
    return sentences;
  }
}
