package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Leaves out the rows in which a column has one of some values; "" is any missing value. */
public record RowFilter(String column, List<String> values) {
  public RowFilter {
    values = values.stream().map(Words::trim).toList();
    if (values.isEmpty()) {
      throw refusal("dropRows(%s) names no value. Give those whose rows should go.", quote(column));
    }
  }

  /** Returns the rows that pass all the filters, with a warning from each of what it did. */
  public static RawTable apply(List<RowFilter> filters, RawTable table) {
    RawTable kept = table;
    for (RowFilter filter : filters) {
      kept = filter.apply(kept);
    }
    return kept;
  }

  private RawTable apply(RawTable table) {
    RawColumn cells = table.columns().get(table.names().indexOf(column));
    Map<String, List<String>> matchesOf = new HashMap<>();
    int[] rows =
        IntStream.range(0, cells.size())
            .filter(
                row ->
                    matchesOf
                        .computeIfAbsent(cells.get(row), cell -> matches(cell, cells.format()))
                        .isEmpty())
            .toArray();
    if (rows.length == 0 && table.size() > 0) {
      throw refusal("dropRows(%s, ...) leaves no row. Name fewer values.", quote(cells.name()));
    }
    Set<String> found =
        matchesOf.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    RawTable kept = table.select(rows);
    if (!found.isEmpty()) {
      kept =
          kept.withWarning(
              format(
                  "Dropped %s with %s in column %s, as dropRows asks.",
                  count(table.size() - rows.length, "row"),
                  Words.quoteAll(values.stream().filter(found::contains).toList()),
                  quote(cells.name())));
    }
    List<String> absent = values.stream().filter(value -> !found.contains(value)).toList();
    return absent.isEmpty()
        ? kept
        : kept.withWarning(
            format(
                "No row has %s in column %s. Check the spelling in dropRows(...).",
                Words.quoteAll(absent), quote(cells.name())));
  }

  /** A table no longer knows which word marked a missing value, so any matches them all. */
  private List<String> matches(String cell, ColumnFormat format) {
    return values.stream()
        .filter(
            value ->
                format.missing().covers(value)
                    ? format.missing().covers(cell)
                    : format.verbatim()
                        ? value.equals(cell)
                        : Spellings.match(List.of(value), List.of(cell))[0] != Spellings.UNKNOWN)
        .toList();
  }
}
