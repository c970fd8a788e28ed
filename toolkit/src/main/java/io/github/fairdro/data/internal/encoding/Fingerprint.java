package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Rows;
import java.util.HexFormat;
import java.util.List;

/** A fast 64-bit hash that tells data sets apart. It does not resist a deliberate collision. */
public final class Fingerprint {
  /** 2⁶⁴ over the golden ratio: odd, so that multiplying by it loses nothing. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private Fingerprint() {}

  /** Hashes the features, their units, the cells and the weights, in order, to 16 hex digits. */
  public static String of(Rows rows, List<ColumnCode> codes) {
    long hash = mix(mix(MULTIPLIER, rows.size()), rows.featureCount());
    for (ColumnCode code : codes) {
      if (code instanceof ColumnCode.Standardised units) {
        hash = mix(mix(hash, units.mean()), units.deviation());
      }
    }
    for (double value : rows.x()) {
      hash = mix(hash, value);
    }
    for (int row = 0; row < rows.size(); row++) {
      hash = mix(mix(hash, rows.cell(row)), rows.weight(row));
    }
    return HexFormat.of().toHexDigits(hash);
  }

  private static long mix(long hash, double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    long product = (hash ^ bits ^ (bits >>> 32)) * MULTIPLIER;
    return product ^ (product >>> 29);
  }
}
