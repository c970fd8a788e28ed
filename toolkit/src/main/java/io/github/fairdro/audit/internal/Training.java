package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What an audit knows of a model's training.
 *
 * @param groups the groups that other rows are expected to hold
 * @param constantWarning the warning that the model is constant or nearly so, if it is; asking for
 *     it may take trial fits
 */
public record Training(
    Encoding encoding,
    List<String> groups,
    int rows,
    String fingerprint,
    Certificate certificate,
    Optional<Guarantee> guarantee,
    Supplier<Optional<String>> constantWarning) {

  /**
   * Returns whether the data begins with the training rows, or seems to be those rows in another
   * order: as many rows, with the very same certificate. A gap of 0 is too common to tell by.
   */
  public boolean isRecognisedIn(FairData data, Scorer scorer) {
    if (data.size() >= rows && data.head(rows).fingerprint().equals(fingerprint)) {
      return true;
    }
    return data.size() == rows
        && certificate.worstUnfairness() > 0
        && Scored.of(data.encodedBy(encoding), scorer)
            .certificate(certificate.ambiguity(), certificate.criterion())
            .equals(certificate);
  }
}
