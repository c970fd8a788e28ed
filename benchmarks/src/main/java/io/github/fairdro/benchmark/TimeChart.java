package io.github.fairdro.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.fairdro.chart.Chart;
import io.github.fairdro.chart.Series;
import java.nio.file.Path;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Draws each solver's time against the number of rows. */
final class TimeChart {
  private TimeChart() {}

  /** Draws the request's "points", each a solver, rows and seconds, to its "file". */
  static Map<String, Object> save(JsonNode request) {
    StringColumn solver = StringColumn.create("solver");
    DoubleColumn rows = DoubleColumn.create("rows");
    DoubleColumn seconds = DoubleColumn.create("seconds");
    for (JsonNode point : request.path("points")) {
      solver.append(point.path("solver").asText());
      rows.append(point.path("rows").asDouble());
      seconds.append(point.path("seconds").asDouble());
    }
    Chart.of("Time to the hinge optimum: Zafar's data, 12 features, L∞")
        .logX()
        .logY()
        .lines(Series.of(Table.create(solver, rows, seconds), "rows", "seconds").by("solver"))
        .save(Path.of(request.path("file").asText()));
    return Map.of();
  }
}
