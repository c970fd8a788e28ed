package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How one of the user's columns becomes features. */
public sealed interface ColumnCode extends Serializable {
  /** What the feature for a missing value is called, where there is one. It comes last. */
  String MISSING = "missing value";

  String column();

  default List<String> featureNames() {
    return List.of(column());
  }

  /** Returns the number of features that the column becomes. */
  default int width() {
    return 1;
  }

  /** Returns the mean and the deviation of a numeric column, if they were learned. */
  default Optional<Standardised> units() {
    return Optional.empty();
  }

  /** Numbers taken as they are. Nothing is known to fill a missing value with. */
  record AsIs(String column) implements ColumnCode {}

  /** (value − mean) / deviation. A missing value is filled with the mean. */
  record Standardised(String column, double mean, double deviation) implements ColumnCode {
    @Override
    public Optional<Standardised> units() {
      return Optional.of(this);
    }
  }

  /**
   * A scorecard's numeric column. Its features are the value as it is (0 if missing), a 0/1 feature
   * for each band, and one for a missing value. Each cut starts a band.
   *
   * @param deviation the unit of the radius
   */
  record Steps(String column, double mean, double deviation, List<Double> cuts)
      implements ColumnCode {
    /** The position of the first band among the column's features. The value is at 0. */
    public static final int FIRST_BAND = 1;

    public Steps {
      cuts = List.copyOf(cuts);
    }

    /** Returns the band of a value: how many of some ascending cuts it reaches. */
    public static int bandOf(double[] cuts, double value) {
      int low = 0;
      int high = cuts.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (value >= cuts[middle]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    public double[] cutArray() {
      return cuts.stream().mapToDouble(cut -> cut).toArray();
    }

    public int bands() {
      return cuts.size() + 1;
    }

    /** Names the values of the bands from one to another, such as "30 to under 45". */
    public String nameOfBands(int first, int last) {
      if (last == cuts.size()) {
        return first == 0 ? "any value" : Words.number(cuts.get(first - 1)) + " and over";
      }
      String under = "under " + Words.number(cuts.get(last));
      return first == 0 ? under : Words.number(cuts.get(first - 1)) + " to " + under;
    }

    @Override
    public List<String> featureNames() {
      List<String> names = new ArrayList<>(List.of(column));
      for (int band = 0; band < bands(); band++) {
        names.add(column + ": " + nameOfBands(band, band));
      }
      names.add(column + ": " + MISSING);
      return names;
    }

    @Override
    public int width() {
      return bands() + 2;
    }

    @Override
    public Optional<Standardised> units() {
      return Optional.of(new Standardised(column, mean, deviation));
    }
  }

  /**
   * One 0/1 feature for each category. A missing value counts as the category at index {@code
   * commonest}, or has a feature of its own if that is {@link #MISSING_APART}. A category that is
   * not listed sets no feature.
   */
  record OneHot(String column, List<String> categories, int commonest) implements ColumnCode {
    public static final int MISSING_APART = -1;

    public OneHot {
      categories = List.copyOf(categories);
    }

    @Override
    public List<String> featureNames() {
      return Stream.concat(
              categories.stream().map(category -> column + "=" + category),
              keepsMissingApart() ? Stream.of(column + ": " + MISSING) : Stream.empty())
          .toList();
    }

    public boolean keepsMissingApart() {
      return commonest == MISSING_APART;
    }

    @Override
    public int width() {
      return categories.size() + (keepsMissingApart() ? 1 : 0);
    }
  }
}
