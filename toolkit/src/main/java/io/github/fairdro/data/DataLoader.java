package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Parallel;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.FeatureReader;
import io.github.fairdro.data.internal.encoding.Identifiers;
import io.github.fairdro.data.internal.encoding.TableSchema;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import io.github.fairdro.data.internal.file.RowNames;
import io.github.fairdro.data.internal.roles.ColumnRoles;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.LabelledRows;
import io.github.fairdro.data.internal.roles.SensitiveFeatures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes {@link FairData} from a raw table and the roles of its columns. */
final class DataLoader {
  private final ColumnRoles roles;
  private final ColumnNames names;
  private final LabelledRows rows;
  private final RawTable table;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, SourceColumns.Role> assigned = new LinkedHashMap<>();

  DataLoader(RawTable whole, ColumnRoles roles) {
    this.roles = roles;
    this.names = whole.names();
    this.rows = new LabelledRows(whole, roles.rows(), Map.of(), warnings::add);
    this.table = rows.table();
  }

  FairData data() {
    assignRoles();
    double[] weights = rows.weights();
    Set<Integer> sensitive =
        roles.rows().sensitive().stream()
            .map(grouping -> names.indexOf(grouping.column()))
            .collect(Collectors.toSet());
    List<Integer> positions = featurePositions();
    List<ColumnValues> features = features(positions);
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < positions.size(); k++) {
      (sensitive.contains(positions.get(k))
              ? Optional.of(SensitiveFeatures.ofNamed(features.get(k)))
              : SensitiveFeatures.ofStandIn(features.get(k), rows.groups()))
          .ifPresent(notes::add);
    }
    notes.addAll(warnings);
    Map<String, ColumnReading> readings = new LinkedHashMap<>();
    Stream.concat(
            positions.stream().map(table.columns()::get),
            roles.rows().columns().stream().map(this::column))
        .forEach(
            cells ->
                readings.put(
                    cells.name(), new ColumnReading(rows.numbers().formatOf(cells), null)));
    SourceColumns source =
        new SourceColumns(
            table.origin(),
            features,
            List.copyOf(assigned.values()),
            List.copyOf(notes),
            table.droppedRows(),
            new TableSchema(readings, roles.rows()));
    return source.learn(rows.labels(), rows.groups().levels(), rows.cells(), weights);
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

  private void assignRoles() {
    assign(roles.rows().label().column(), "label", rows.describe(roles.rows().label()));
    for (Grouping grouping : roles.rows().sensitive()) {
      assign(grouping.column(), "sensitive", rows.describe(grouping));
    }
    String weights = roles.rows().weights();
    if (weights != null) {
      assign(weights, "weights", "");
    }
  }

  private List<ColumnValues> features(List<Integer> positions) {
    List<Integer> categorical = roles.categorical().stream().map(names::indexOf).toList();
    List<Reading> readings =
        Parallel.map(
            positions.size(),
            table.size(),
            k ->
                read(
                    table.columns().get(positions.get(k)), categorical.contains(positions.get(k))));
    List<String> faults = readings.stream().map(Reading::fault).filter(Objects::nonNull).toList();
    if (!faults.isEmpty()) {
      throw new IllegalArgumentException(together(faults));
    }
    readings.forEach(reading -> warnings.addAll(reading.warnings));
    return readings.stream().map(Reading::values).filter(Objects::nonNull).toList();
  }

  /** A feature column's values, or else why it has none. */
  private record Reading(
      @Nullable ColumnValues values, @Nullable String fault, List<String> warnings) {}

  private Reading read(RawColumn cells, boolean categorical) {
    List<String> noted = new ArrayList<>();
    FeatureReader kinds = new FeatureReader(rows.numbers(), noted::add);
    try {
      return new Reading(
          categorical ? kinds.readCategories(cells) : kinds.read(cells), null, noted);
    } catch (IllegalArgumentException e) {
      return new Reading(null, String.valueOf(e.getMessage()), noted);
    }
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
                .filter(j -> j > 0 || !leavesOutRowNames())
                .boxed()
                .toList()
            : named.stream().map(names::indexOf).distinct().toList();
    if (positions.contains(names.indexOf(roles.rows().label().column()))) {
      throw refusal(
          "The label %s is among the features, so the model would just copy it. Take it out of"
              + " features(...).",
          quote(roles.rows().label().column()));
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

  /** Tells whether the first column only names the rows, and says so if the reader has not. */
  private boolean leavesOutRowNames() {
    RawColumn first = table.columns().get(0);
    boolean rowNames = Identifiers.areRowNames(first);
    if (rowNames && !first.name().equals(RowNames.COLUMN)) {
      warnings.add(
          format(
              "Column %s only names the rows, and is no feature. Confirm that with drop(%1$s), or"
                  + " name it in features(...).",
              quote(first.name())));
    }
    return rowNames;
  }
}
