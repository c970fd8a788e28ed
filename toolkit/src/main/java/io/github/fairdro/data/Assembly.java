package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.Cells;
import io.github.fairdro.data.internal.DecimalMark;
import io.github.fairdro.data.internal.FeatureReader;
import io.github.fairdro.data.internal.Labels;
import io.github.fairdro.data.internal.Names;
import io.github.fairdro.data.internal.NumberReader;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Sheet;
import io.github.fairdro.data.internal.Spellings;
import io.github.fairdro.data.internal.Values;
import io.github.fairdro.data.internal.Values.Categories;
import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes {@link FairData} from a sheet and the parts of its columns. */
final class Assembly {
  private final Roles roles;
  private final Names names;
  private final Sheet sheet;
  private final NumberReader numbers;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, Source.Role> parts = new LinkedHashMap<>();

  Assembly(Sheet whole, Roles roles, @Nullable DecimalMark mark) {
    this.roles = roles;
    this.names = whole.names();
    warnings.addAll(whole.warnings());
    this.sheet = completeRows(whole);
    this.numbers = new NumberReader(sheet, mark);
  }

  FairData data() {
    Categories label = label();
    Categories groups = groups();
    double[] weights = weights();
    List<Values> features = features();
    byte[] cells = new byte[sheet.size()];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) Rows.cellOf(groups.codes()[row], label.codes()[row]);
    }
    Source source =
        new Source(sheet.origin(), features, List.copyOf(parts.values()), List.copyOf(warnings));
    Labels labels =
        Labels.of(
            label.name(),
            label.levels().get(1),
            label.levels().get(0),
            column(roles.label().column()).type());
    return FairData.learn(source, labels, groups.levels(), cells, weights);
  }

  /** Drops the rows that have no label or no group, and says how many they were. */
  private Sheet completeRows(Sheet whole) {
    if (whole.size() == 0) {
      throw refusal("The table has no rows. Give at least one.");
    }
    Sheet kept = whole;
    String lacking = "label";
    for (String name : roles.required()) {
      Cells cells = kept.columns().get(names.indexOf(name));
      int[] rows = IntStream.range(0, cells.size()).filter(row -> !cells.isGap(row)).toArray();
      if (rows.length == 0) {
        throw refusal(
            "Column %s has only gaps, so no row has a %s. Name another column.",
            quote(cells.name()), lacking);
      }
      if (rows.length < cells.size()) {
        int first = IntStream.range(0, cells.size()).filter(cells::isGap).findFirst().orElseThrow();
        warnings.add(
            format(
                "Dropped %s without a %s in column %s, starting with %s.",
                count(cells.size() - rows.length, "row"),
                lacking,
                quote(cells.name()),
                kept.place().apply(first)));
        kept = kept.select(rows);
      }
      lacking = "group";
    }
    return kept;
  }

  private Cells column(String name) {
    return sheet.columns().get(names.indexOf(name));
  }

  private void assign(String name, String role, String detail) {
    Source.Role part = new Source.Role(column(name).name(), role, detail);
    Source.Role earlier = parts.put(names.indexOf(name), part);
    if (earlier != null && !earlier.role().equals(role)) {
      throw refusal(
          "Column %s is given two roles, %s and %s. Give it one.",
          quote(part.column()), earlier.role(), role);
    }
  }

  private Categories label() {
    Categories values = Spellings.categories(column(roles.label().column()), warnings::add);
    Categories label =
        Partition.oneAgainstRest(values, Objects.requireNonNull(roles.label().value()));
    if (values.levels().size() > 2) {
      warnings.add(
          format(
              "The label %s has %,d values: %s. %s stands against all the others.",
              quote(values.name()),
              values.levels().size(),
              Partition.census(values),
              quote(label.levels().get(1))));
    }
    assign(roles.label().column(), "label", against(label));
    return label;
  }

  private static String against(Categories two) {
    return quote(two.levels().get(1)) + " against " + quote(two.levels().get(0));
  }

  private Categories groups() {
    return roles.sensitive().stream()
        .distinct()
        .map(this::groups)
        .reduce((first, second) -> Partition.withinLimit(Partition.cross(first, second)))
        .orElseThrow();
  }

  private Categories groups(Roles.Choice choice) {
    Categories values = Spellings.categories(column(choice.column()), warnings::add);
    String value = choice.value();
    Categories groups =
        value == null ? Partition.withinLimit(values) : Partition.oneAgainstRest(values, value);
    assign(
        choice.column(),
        "sensitive",
        value == null ? Words.quoteAll(groups.levels()) : against(groups));
    return groups;
  }

  private double[] weights() {
    String name = roles.weights();
    if (name == null) {
      return ArrayInput.UNWEIGHTED;
    }
    Cells cells = column(name);
    assign(name, "weights", "");
    double[] weights = numbers.read(cells, "").values();
    for (int row = 0; row < weights.length; row++) {
      if (!(weights[row] >= 0)) {
        throw refusal(
            "Column %s holds the weights, but %s is %s. Give every row a weight of 0 or more.",
            quote(cells.name()), numbers.cite(cells, row), cells.isGap(row) ? "a gap" : "negative");
      }
    }
    return ArrayInput.weights(weights, weights.length);
  }

  private List<Values> features() {
    List<Integer> positions = featurePositions();
    List<Integer> categorical = roles.categorical().stream().map(names::indexOf).toList();
    FeatureReader reader = new FeatureReader(numbers, warnings::add);
    List<Values> features = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int position : positions) {
      Cells cells = sheet.columns().get(position);
      try {
        features.add(
            categorical.contains(position) ? reader.readCategories(cells) : reader.read(cells));
      } catch (IllegalArgumentException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    if (!faults.isEmpty()) {
      throw new IllegalArgumentException(together(faults));
    }
    return features;
  }

  /** Several faults go into one message, so that the user need not meet them one run at a time. */
  private static String together(List<String> faults) {
    int shown = Math.min(faults.size(), 10);
    return String.join("\n", faults.subList(0, shown))
        + (shown < faults.size() ? format("\nAnd %,d more columns.", faults.size() - shown) : "");
  }

  private List<Integer> featurePositions() {
    List<Integer> dropped = roles.dropped().stream().map(names::indexOf).toList();
    List<String> named = roles.features();
    List<Integer> positions =
        named == null
            ? IntStream.range(0, sheet.columns().size())
                .filter(j -> !parts.containsKey(j) && !dropped.contains(j))
                .boxed()
                .toList()
            : named.stream().map(names::indexOf).distinct().toList();
    if (positions.contains(names.indexOf(roles.label().column()))) {
      throw refusal(
          "The label %s is among the features, so the model would just copy it. Take it out of"
              + " features(...).",
          quote(roles.label().column()));
    }
    if (positions.isEmpty()) {
      throw refusal(
          "No column is left to be a feature. Drop fewer, or name some in features(...).");
    }
    for (int j = 0; j < sheet.columns().size(); j++) {
      String name = sheet.columns().get(j).name();
      if (!positions.contains(j)) {
        parts.putIfAbsent(j, new Source.Role(name, "not used", ""));
      } else if (dropped.contains(j)) {
        throw refusal("Column %s is in both features(...) and drop(...). Choose one.", quote(name));
      }
    }
    return positions;
  }
}
