package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.List;

/** How one column divides the rows, into groups or into the two labels. */
public sealed interface Grouping {
  String column();

  /** Each value is a level, in sorted order. */
  record EachValue(String column) implements Grouping {}

  /** Two levels: the rest, and then one value. */
  record OneValue(String column, String value) implements Grouping {
    /** Takes the value as text, a number or a boolean. */
    public static OneValue of(String column, Object value) {
      return new OneValue(column, Words.spell(value));
    }
  }

  /** Two levels: the numbers below a threshold, and then those from it up. */
  record AtLeast(String column, double threshold) implements Grouping {
    public AtLeast {
      if (!Double.isFinite(threshold)) {
        throw refusal(
            "The threshold of %s is %s. Give labelAtLeast a finite number.",
            quote(column), threshold);
      }
    }
  }

  /** Bands of numbers, in ascending order. Each cut starts a band. */
  record Bands(String column, List<Double> cuts) implements Grouping {
    public Bands {
      cuts = List.copyOf(cuts);
      if (cuts.isEmpty() || cuts.size() >= DataLimits.GROUPS) {
        throw refusal(
            "The bands of %s have %s. Give sensitiveBands 1 to %d.",
            quote(column), Words.count(cuts.size(), "cut"), DataLimits.GROUPS - 1);
      }
      for (int k = 0; k < cuts.size(); k++) {
        if (!Double.isFinite(cuts.get(k)) || (k > 0 && cuts.get(k) <= cuts.get(k - 1))) {
          throw refusal(
              "The bands of %s have the cuts %s. Give sensitiveBands finite numbers, each larger"
                  + " than the one before.",
              quote(column), Words.list(cuts.stream().map(Words::number).toList()));
        }
      }
    }

    public static Bands of(String column, double... cuts) {
      return new Bands(column, Arrays.stream(cuts).boxed().toList());
    }

    /** Names a band, from 0, so that a reader knows on which side each cut lies. */
    String nameOf(int band) {
      if (band == 0) {
        return "below " + Words.number(cuts.get(0));
      }
      String from = Words.number(cuts.get(band - 1));
      return band == cuts.size()
          ? from + " and over"
          : from + " to below " + Words.number(cuts.get(band));
    }
  }
}
