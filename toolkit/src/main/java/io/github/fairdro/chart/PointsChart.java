package io.github.fairdro.chart;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.Layer.Polylines;
import io.github.fairdro.data.internal.encoding.ColumnPoints;
import io.github.fairdro.data.internal.encoding.ColumnPoints.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One column of a scorecard: its points, and under them where the training rows lie. */
final class PointsChart {
  private static final int MOST_CATEGORIES = 16;

  /** The tallest bar of the distribution takes this share of the range of the points. */
  private static final double STRIP = 0.3;

  private PointsChart() {}

  static Chart of(ColumnPoints column) {
    return column.numeric() && column.levels().size() > 1 ? alongValues(column) : byLevel(column);
  }

  private static Chart alongValues(ColumnPoints column) {
    List<Level> bands = column.levels();
    double first = bands.get(0).to();
    double last = bands.get(bands.size() - 1).from();
    // The outer bands have no end, and are drawn as wide as the inner ones are on average.
    double overhang =
        bands.size() > 2
            ? (last - first) / (bands.size() - 2)
            : first == 0 ? 1 : Math.abs(first) / 2;
    Polylines line = new Polylines();
    DoubleSummaryStatistics points = new DoubleSummaryStatistics();
    for (Level band : bands) {
      for (double x :
          new double[] {
            Math.max(band.from(), first - overhang), Math.min(band.to(), last + overhang)
          }) {
        line.add(x, band.points() + column.slope() * x);
        points.accept(band.points() + column.slope() * x);
      }
    }
    double strip = STRIP * Math.max(1, points.getMax() - points.getMin());
    double floor = points.getMin() - 1.2 * strip;
    double largest = largestShare(bands);
    Polylines bars = new Polylines();
    for (Level band : bands) {
      double left = Math.max(band.from(), first - overhang);
      double right = Math.min(band.to(), last + overhang);
      double inset = (right - left) / 25;
      double top = floor + strip * band.share() / largest;
      bars.polyline(
          left + inset, floor, left + inset, top, right - inset, top, right - inset, floor);
    }
    return Chart.of("")
        .x(column.column())
        .y("points")
        .size(400, 220)
        .with(line.as(Geometry.PATH, "points", Hue.BLACK))
        .with(bars.as(Geometry.AREA, sharesName(largest), Hue.GREY));
  }

  private static Chart byLevel(ColumnPoints column) {
    List<Level> all = new ArrayList<>(column.levels());
    if (column.missing().share() > 0) {
      all.add(column.missing());
    }
    List<Level> shown =
        all.stream()
            .sorted(Comparator.comparingDouble(level -> -level.share()))
            .limit(MOST_CATEGORIES)
            .sorted(Comparator.comparingDouble(Level::points))
            .toList();
    double left = Math.min(0, shown.stream().mapToDouble(Level::points).min().orElse(0));
    double right =
        Math.max(left + 1, Math.max(0, shown.stream().mapToDouble(Level::points).max().orElse(0)));
    double largest = largestShare(shown);
    Polylines points = new Polylines();
    Polylines shares = new Polylines();
    for (int row = 0; row < shown.size(); row++) {
      double end = shown.get(row).points();
      points.polyline(0, row - 0.1, end, row - 0.1, end, row + 0.35, 0, row + 0.35);
      end = left + (right - left) * shown.get(row).share() / largest;
      shares.polyline(left, row - 0.4, end, row - 0.4, end, row - 0.15, left, row - 0.15);
    }
    Chart chart =
        Chart.of(
                shown.size() < all.size()
                    ? "The " + MOST_CATEGORIES + " commonest of " + all.size()
                    : "")
            .x("points for " + column.column())
            .with(points.as(Geometry.BARS, "points", Hue.BLACK))
            .with(shares.as(Geometry.AREA, sharesName(largest), Hue.GREY));
    return Charts.withRows(chart, shown.stream().map(Level::name).toList())
        .size(400, Math.max(200, 80 + 22 * shown.size()));
  }

  private static double largestShare(List<Level> levels) {
    return levels.stream().mapToDouble(Level::share).reduce(Double.MIN_NORMAL, Math::max);
  }

  private static String sharesName(double largest) {
    return "share of rows (largest " + Figures.percent(largest) + ")";
  }
}
