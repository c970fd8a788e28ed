package io.github.fairdro.export.internal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.DecimalMark;
import io.github.fairdro.data.internal.file.MissingWords;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The cells that stand for a missing value, spelt out for an exact comparison.
 *
 * @param texts the empty text, and each word in its usual cases: ONNX cannot change a text's case
 * @param codes numbers such as -999
 */
public record MissingCells(List<String> texts, List<Double> codes) {
  static MissingCells of(MissingWords missing) {
    List<Double> codes =
        missing.words().stream()
            .filter(word -> DecimalMark.isPlain(word, '.'))
            .map(Double::valueOf)
            .toList();
    SortedSet<String> texts = new TreeSet<>(List.of(""));
    for (String word : missing.words()) {
      String lower = word.toLowerCase(Locale.ROOT);
      String upper = word.toUpperCase(Locale.ROOT);
      texts.addAll(List.of(word, lower, upper, upper.charAt(0) + lower.substring(1)));
    }
    for (double code : codes) {
      texts.addAll(List.of(Words.number(code), Double.toString(code)));
    }
    return new MissingCells(texts.stream().filter(missing::covers).toList(), codes);
  }
}
