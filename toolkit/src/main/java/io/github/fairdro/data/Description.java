package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.file.ColumnFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Data in plain text: each column's role, each cell's size, and the warnings. */
final class Description {
  private Description() {}

  static String of(FairData data, SourceColumns source) {
    List<String> sections = new ArrayList<>();
    sections.add(data + (source.origin().isEmpty() ? "" : "\nFrom " + source.origin()));
    sections.add(align(columns(data, source)));
    sections.add(align(cells(data)));
    if (!data.warnings().isEmpty()) {
      sections.add("Warnings\n- " + String.join("\n- ", data.warnings()));
    }
    return String.join("\n\n", sections);
  }

  private static List<List<String>> columns(FairData data, SourceColumns source) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("column", "role", "missing", "values"));
    List<ColumnCode> codes = data.encoding().codes();
    for (int k = 0; k < codes.size(); k++) {
      ColumnCode code = codes.get(k);
      String missing =
          format("%,d", source.features().isEmpty() ? 0 : source.features().get(k).missingCount());
      String role = code instanceof ColumnCode.OneHot ? "categorical feature" : "numeric feature";
      lines.add(
          List.of(
              code.column(),
              role,
              missing,
              values(code) + unit(data.encoding().formatOf(code.column()))));
    }
    source
        .roles()
        .forEach(part -> lines.add(List.of(part.column(), part.role(), "", part.detail())));
    return lines;
  }

  private static String unit(ColumnFormat format) {
    return format.unit().isEmpty() ? "" : ", in " + format.unit();
  }

  private static String values(ColumnCode code) {
    if (code instanceof ColumnCode.OneHot oneHot) {
      return oneHot.categories().size() > 5
          ? format("%,d categories", oneHot.categories().size())
          : Words.quoteAll(oneHot.categories());
    }
    return code.units()
        .map(
            units ->
                format(
                    "mean %s, deviation %s",
                    Words.rounded(units.mean()), Words.rounded(units.deviation())))
        .orElse("taken as they are");
  }

  private static List<List<String>> cells(FairData data) {
    Rows rows = data.rows();
    int[] counts = new int[rows.cellCount()];
    IntStream.range(0, rows.size()).forEach(row -> counts[rows.cell(row)]++);
    String label = data.encoding().labelColumn() + " = ";
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "group",
            label + data.encoding().positiveLabel(),
            label + data.encoding().negativeLabel()));
    for (int group = 0; group < data.groupCount(); group++) {
      List<String> line = new ArrayList<>(List.of(data.groupNames().get(group)));
      for (int cell : new int[] {Rows.cellOf(group, 1), Rows.cellOf(group, -1)}) {
        line.add(
            count(counts[cell], "row")
                + (rows.weighted() ? ", weight " + Words.rounded(rows.cellWeight(cell)) : ""));
      }
      lines.add(line);
    }
    return lines;
  }

  private static String align(List<List<String>> lines) {
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(j -> lines.stream().mapToInt(line -> line.get(j).length()).max().orElseThrow())
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(j -> line.get(j) + " ".repeat(widths[j] - line.get(j).length()))
                    .collect(Collectors.joining("  "))
                    .replaceAll("\\p{Cntrl}", " ")
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
