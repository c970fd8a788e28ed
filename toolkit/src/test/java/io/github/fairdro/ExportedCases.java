package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Solution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The Java half of checks/test_exports.py. Writes each small case that has no cone into a folder as
 * LP and MPS, and prints its name, status, optimum and size.
 */
public final class ExportedCases {
  private ExportedCases() {}

  public static void main(String[] arguments) {
    List<SmallCase> cases = new ArrayList<>(SmallCase.all());
    FairData named = withOddNames(cases.get(0).data().head(14));
    cases.add(new SmallCase("hinge-odd_names", FairDRO.hinge().trustCategories(), named));
    cases.add(new SmallCase("hinge-odd_names-no_radius", FairDRO.hinge().radius(0), named));
    cases.add(new SmallCase("eps-odd_names", FairDRO.eps().radius(0.4), named));
    for (SmallCase small : cases) {
      Program program = small.trainer().program(small.data());
      if (program.coneCount() == 0) {
        program.writeLp(Path.of(arguments[0], small.name() + ".lp"));
        program.writeMps(Path.of(arguments[0], small.name() + ".mps"));
        Solution solution = small.trainer().fit(small.data()).solution();
        List<Object> fields =
            List.of(
                small.name(),
                solution.status(),
                solution.objective(),
                program.variableCount(),
                program.constraintCount());
        System.out.println(String.join(",", fields.stream().map(Object::toString).toList()));
      }
    }
  }

  /** Names with spaces, accents and operators; two that differ only in an accent; a constant. */
  private static FairData withOddNames(FairData data) {
    Table table =
        Table.create(
            numbers("âge en années", data, 0),
            numbers("age en annees", data, 1),
            DoubleColumn.create("1e3 <= free: End", new double[data.size()]),
            StringColumn.create(
                "ville natale",
                rows(data).mapToObj(row -> data.features(row)[2] > 0 ? "São Paulo" : "東京")),
            StringColumn.create(
                "sexe", rows(data).mapToObj(row -> data.group(row) == 0 ? "féminin" : "masculin")),
            StringColumn.create(
                "payé", rows(data).mapToObj(row -> data.label(row) > 0 ? "oui" : "non")));
    return FairData.from(table).label("payé", "oui").sensitive("sexe").load();
  }

  private static DoubleColumn numbers(String name, FairData data, int feature) {
    return DoubleColumn.create(name, rows(data).mapToDouble(row -> data.features(row)[feature]));
  }

  private static IntStream rows(FairData data) {
    return IntStream.range(0, data.size());
  }
}
