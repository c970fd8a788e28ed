package io.github.fairdro.chart.internal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnPoints;
import io.github.fairdro.data.internal.encoding.ColumnPoints.Level;
import java.util.Comparator;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A scorecard as HTML: for each column, its table of points beside its chart. */
public final class CardView {
  /** Further columns get their table alone. */
  private static final int MOST_CHARTS = 40;

  private CardView() {}

  /** Returns the card, the weightiest column first, with up to so many lines for a column. */
  public static String of(FairClassifier card, int mostLines) {
    List<ColumnPoints> columns =
        card.columnPoints().stream()
            .sorted(Comparator.comparingDouble(column -> -weight(column)))
            .toList();
    StringBuilder html =
        new StringBuilder(
            Html.paragraph(
                ("A row starts at %s points, and each column adds those of its band or category. At 0 or"
                        + " more the prediction is \"%s\". A category that is not listed gets 0 points.")
                    .formatted(
                        Text.number(card.intercept(), 15), card.encoding().positiveLabel())));
    List<ColumnPoints> counting = columns.stream().filter(CardView::hasPoints).toList();
    for (int k = 0; k < counting.size(); k++) {
      ColumnPoints column = counting.get(k);
      html.append(Html.lead(column.column(), ""))
          .append(
              Html.beside(
                  Html.table(table(column), mostLines),
                  k < MOST_CHARTS ? Charts.points(card, column.column()).html() : ""));
    }
    List<String> idle =
        columns.stream()
            .filter(column -> !hasPoints(column))
            .map(column -> Words.quote(column.column()))
            .toList();
    return html
        + (idle.isEmpty() ? "" : Html.paragraph("No points: " + String.join(", ", idle) + "."));
  }

  private static boolean hasPoints(ColumnPoints column) {
    return column.lines().stream().anyMatch(line -> line.points() != 0);
  }

  /** Returns about the mean size of a column's points, which are centred on 0. */
  private static double weight(ColumnPoints column) {
    return column.levels().stream()
        .mapToDouble(
            level -> {
              double inside =
                  Double.isFinite(level.from())
                      ? level.from()
                      : Double.isFinite(level.to()) ? level.to() : 0;
              return level.share() * Math.abs(level.points() + column.slope() * inside);
            })
        .sum();
  }

  private static Table table(ColumnPoints column) {
    List<Level> lines = column.lines();
    return Table.create(
        StringColumn.create(
            column.numeric() ? "band" : "category", lines.stream().map(Level::name)),
        // A column of numbers would be rounded to common decimals, and lose a small slope's digits.
        column.slope() == 0
            ? DoubleColumn.create("points", lines.stream().mapToDouble(Level::points))
            : StringColumn.create(
                "points", lines.stream().map(line -> Text.number(line.points(), 15))),
        StringColumn.create("rows", lines.stream().map(line -> Figures.percent(line.share()))));
  }
}
