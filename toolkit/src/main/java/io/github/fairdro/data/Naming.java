package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.Labels;
import java.util.List;

/**
 * Names for data that was made from arrays, in place of x1, x2 and the numbers of groups and
 * labels. Charts, reports and saved models then use them. Immutable: each call returns a copy.
 *
 * <pre>{@code
 * FairData named = Naming.features("savings", "income").groups("women", "men")
 *     .label("repaid", "yes", "no").applyTo(FairData.of(x, group, label));
 * }</pre>
 */
public final class Naming {
  private final List<String> features;

  /** Empty, to keep the data's own. */
  private final List<String> groups;

  private final Labels labels;

  private Naming(List<String> features, List<String> groups, Labels labels) {
    this.features = features;
    this.groups = groups;
    this.labels = labels;
  }

  /** Starts with the features' names, in their order. */
  public static Naming features(String... names) {
    return new Naming(distinct("feature", names), List.of(), Labels.SIGNS);
  }

  /** Returns the names that some data has, to give them to other rows of the same kind. */
  public static Naming of(FairData data) {
    return new Naming(data.featureNames(), data.groupNames(), data.encoding().labels());
  }

  /** Names the groups, from group 0 on. */
  public Naming groups(String... names) {
    return new Naming(features, distinct("group", names), labels);
  }

  /** Names the label, and its values for +1 and −1. */
  public Naming label(String column, String positive, String negative) {
    distinct("label", positive, negative);
    return new Naming(features, groups, Labels.of(column, positive, negative, null));
  }

  /**
   * Returns the same rows under these names.
   *
   * @throws IllegalArgumentException if the data was encoded from a table, or if the numbers of
   *     names do not fit it
   */
  public FairData applyTo(FairData data) {
    if (!data.encoding().isAsIs()) {
      throw refusal("This data takes its names from a table. Rename the table's columns.");
    }
    List<String> groupNames = groups.isEmpty() ? data.groupNames() : groups;
    if (features.size() != data.featureCount() || groupNames.size() != data.groupCount()) {
      throw refusal(
          "The data has %s and %s, but the names are for %d and %d. Give one name for each.",
          Words.count(data.featureCount(), "feature"),
          Words.count(data.groupCount(), "group"),
          features.size(),
          groupNames.size());
    }
    return FairData.of(data.rows(), Encoding.asIs(features, labels), groupNames);
  }

  /** Columns and values are matched without regard to case, so names must differ by more. */
  private static List<String> distinct(String kind, String... names) {
    List<String> all = List.of(names);
    if (all.stream().map(Words::key).filter(key -> !key.isEmpty()).distinct().count()
        < all.size()) {
      throw refusal(
          "The %s names are %s. Give names that differ, and none that is blank.",
          kind, Words.quoteAll(all));
    }
    return all;
  }
}
