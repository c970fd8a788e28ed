package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** One classifier's worst error and worst unfairness as the radius grows. */
public final class RobustnessCurve {
  private final List<Certificate> points;

  RobustnessCurve(List<Certificate> points) {
    this.points = List.copyOf(points);
  }

  /** Returns the certificate at each radius. */
  public List<Certificate> points() {
    return points;
  }

  /** Returns the radii, in rising order. */
  public double[] radii() {
    return points.stream().mapToDouble(point -> point.ambiguity().radius()).toArray();
  }

  /** Returns the worst error at each radius. */
  public double[] worstErrors() {
    return points.stream().mapToDouble(Certificate::worstError).toArray();
  }

  /** Returns the worst unfairness at each radius. */
  public double[] worstGaps() {
    return points.stream().mapToDouble(Certificate::worstUnfairness).toArray();
  }

  /** Returns the curve with the columns radius, worst error and worst unfairness. */
  public Table table() {
    return Table.create(
        "Robustness curve",
        DoubleColumn.create("radius", radii()),
        DoubleColumn.create("worst error", worstErrors()),
        DoubleColumn.create("worst unfairness", worstGaps()));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("    radius  worst error  worst unfairness");
    for (Certificate point : points) {
      text.append(
          String.format(
              Locale.ROOT,
              "\n%10.4g  %11s  %16s",
              point.ambiguity().radius(),
              Figures.roundedUp(point.worstError()),
              Figures.roundedUp(point.worstUnfairness())));
    }
    return text.toString();
  }
}
