package io.github.fairdro.data.internal.encoding;

import java.util.List;

/** How one of the user's columns becomes features. */
public sealed interface ColumnCode {
  String column();

  default List<String> featureNames() {
    return List.of(column());
  }

  /** Returns the number of features that the column becomes. */
  default int width() {
    return 1;
  }

  /** Numbers taken as they are. Nothing is known to fill a missing value with. */
  record AsIs(String column) implements ColumnCode {}

  /** (value − mean) / deviation. A missing value is filled with the mean. */
  record Standardised(String column, double mean, double deviation) implements ColumnCode {}

  /**
   * One 0/1 feature for each category. A missing value counts as the category at index {@code
   * commonest}, and a category that is not listed sets no feature.
   */
  record OneHot(String column, List<String> categories, int commonest) implements ColumnCode {
    public OneHot {
      categories = List.copyOf(categories);
    }

    @Override
    public List<String> featureNames() {
      return categories.stream().map(category -> column + "=" + category).toList();
    }

    @Override
    public int width() {
      return categories.size();
    }
  }
}
