package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.FeatureReader;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.file.DecimalMark;
import io.github.fairdro.data.internal.file.NumberReader;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import io.github.fairdro.data.internal.roles.ColumnRoles;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.RoleReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes {@link FairData} from a raw table and the roles of its columns. */
final class DataLoader {
  private final ColumnRoles roles;
  private final ColumnNames names;
  private final RawTable table;
  private final NumberReader numbers;
  private final RoleReader reader;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, SourceColumns.Role> assigned = new LinkedHashMap<>();

  DataLoader(RawTable whole, ColumnRoles roles, @Nullable DecimalMark mark) {
    this.roles = roles;
    this.names = whole.names();
    warnings.addAll(whole.warnings());
    this.table = completeRows(whole);
    this.numbers = new NumberReader(table, mark);
    this.reader = new RoleReader(table, numbers, warnings::add);
  }

  FairData data() {
    Categories label = label();
    Categories groups = groups();
    double[] weights = weights();
    List<ColumnValues> features = features();
    byte[] cells = new byte[table.size()];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) Rows.cellOf(groups.codes()[row], label.codes()[row]);
    }
    SourceColumns source =
        new SourceColumns(
            table.origin(), features, List.copyOf(assigned.values()), List.copyOf(warnings));
    Labels labels =
        Labels.of(
            label.name(),
            label.levels().get(1),
            label.levels().get(0),
            column(roles.label().column()).type());
    return FairData.learn(source, labels, groups.levels(), cells, weights);
  }

  /** Drops the rows that have no label or no group, and says how many they were. */
  private RawTable completeRows(RawTable whole) {
    if (whole.size() == 0) {
      throw refusal("The table has no rows. Give at least one.");
    }
    RawTable kept = whole;
    String lacking = "label";
    for (String name : roles.required()) {
      RawColumn cells = kept.columns().get(names.indexOf(name));
      int[] rows = IntStream.range(0, cells.size()).filter(row -> !cells.isMissing(row)).toArray();
      if (rows.length == 0) {
        throw refusal(
            "Column %s has only missing values, so no row has a %s. Name another column.",
            quote(cells.name()), lacking);
      }
      if (rows.length < cells.size()) {
        int first =
            IntStream.range(0, cells.size()).filter(cells::isMissing).findFirst().orElseThrow();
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

  private RawColumn column(String name) {
    return table.columns().get(names.indexOf(name));
  }

  private void assign(String name, String role, String detail) {
    SourceColumns.Role given = new SourceColumns.Role(column(name).name(), role, detail);
    SourceColumns.Role earlier = assigned.put(names.indexOf(name), given);
    if (earlier != null && !earlier.role().equals(role)) {
      throw refusal(
          "Column %s is given two roles, %s and %s. Give it one.",
          quote(given.column()), earlier.role(), role);
    }
  }

  private Categories label() {
    Categories label = reader.labels(roles.label());
    assign(roles.label().column(), "label", against(label));
    return label;
  }

  private static String against(Categories two) {
    return quote(two.levels().get(1)) + " against " + quote(two.levels().get(0));
  }

  private Categories groups() {
    Categories groups = reader.groups(roles.sensitive());
    for (Grouping grouping : roles.sensitive()) {
      Categories own = roles.sensitive().size() == 1 ? groups : reader.levels(grouping);
      assign(
          grouping.column(),
          "sensitive",
          grouping instanceof Grouping.OneValue ? against(own) : Words.quoteAll(own.levels()));
    }
    return groups;
  }

  private double[] weights() {
    String name = roles.weights();
    if (name == null) {
      return ArrayInput.UNWEIGHTED;
    }
    RawColumn cells = column(name);
    assign(name, "weights", "");
    double[] weights = numbers.read(cells, "");
    for (int row = 0; row < weights.length; row++) {
      if (!(weights[row] >= 0)) {
        throw refusal(
            "Column %s holds the weights, but %s is %s. Give every row a weight of 0 or more.",
            quote(cells.name()),
            numbers.cite(cells, row),
            cells.isMissing(row) ? "missing" : "negative");
      }
    }
    return ArrayInput.weights(weights, weights.length);
  }

  private List<ColumnValues> features() {
    List<Integer> positions = featurePositions();
    List<Integer> categorical = roles.categorical().stream().map(names::indexOf).toList();
    FeatureReader kinds = new FeatureReader(numbers, warnings::add);
    List<ColumnValues> features = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int position : positions) {
      RawColumn cells = table.columns().get(position);
      try {
        features.add(
            categorical.contains(position) ? kinds.readCategories(cells) : kinds.read(cells));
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
            ? IntStream.range(0, table.columns().size())
                .filter(j -> !assigned.containsKey(j) && !dropped.contains(j))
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
    for (int j = 0; j < table.columns().size(); j++) {
      String name = table.columns().get(j).name();
      if (!positions.contains(j)) {
        assigned.putIfAbsent(j, new SourceColumns.Role(name, "not used", ""));
      } else if (dropped.contains(j)) {
        throw refusal("Column %s is in both features(...) and drop(...). Choose one.", quote(name));
      }
    }
    return positions;
  }
}
