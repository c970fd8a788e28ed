package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.experiment.internal.FrontierPoint;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.TableBuilder;
import io.github.fairdro.experiment.internal.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.Table;

/**
 * What each method gives up in test accuracy for a smaller test gap. It comes from {@link
 * Results#frontier}.
 *
 * <p>A frontier describes; it does not tune. Choose a setting with {@link CrossValidation}, since a
 * point picked here has seen the test rows. Either way, a fit of that setting on the same rows has
 * no valid guarantee on the population.
 */
public final class Frontier {
  private final Results results;

  Frontier(Results results) {
    this.results = results;
  }

  /** Returns the trials behind the frontier. */
  public Results results() {
    return results;
  }

  /**
   * Returns {@link Results#table} with the column "efficient": whether no other point, of any
   * method, is as good in both means and better in one.
   */
  public Table table() {
    List<FrontierPoint> points = results.lines().stream().map(FrontierPoint::of).toList();
    return MethodOutcomes.summary("Frontier", results.lines())
        .flag(
            "efficient",
            line -> {
              FrontierPoint own = FrontierPoint.of(line);
              return !Double.isNaN(own.gap()) && points.stream().noneMatch(p -> p.beats(own));
            })
        .table();
  }

  /**
   * Compares the methods at the same mean test accuracy. With no accuracies given, they are a
   * quarter, half and three quarters of the way from the least accurate point to the most.
   *
   * <p>For each "accuracy" and "method", "unfairness" is the least mean gap at that accuracy or
   * above, on straight lines between the method's points; it is missing if the method never gets
   * there. "excess" is its distance above the best method's. Both have "low" and "high" columns, a
   * 95% interval from 2,000 paired resamples of the splits; an end is missing where too many
   * resamples fall short of the accuracy. "wins" is the share of resamples in which no method has a
   * smaller gap.
   */
  public Table gapAt(double... accuracies) {
    for (double accuracy : accuracies) {
      if (!(accuracy >= 0 && accuracy <= 1)) {
        throw refusal("An accuracy is %s. Give a share from 0 to 1.", accuracy);
      }
    }
    Bootstrap bootstrap = new Bootstrap(results.lines());
    List<Bootstrap.MethodAtAccuracy> compared = new ArrayList<>();
    (accuracies.length > 0 ? Arrays.stream(accuracies) : quartiles())
        .forEach(accuracy -> compared.addAll(bootstrap.methodsAt(accuracy)));
    return new TableBuilder<>("Gap at the same accuracy", compared)
        .figure("accuracy", Bootstrap.MethodAtAccuracy::accuracy)
        .text("method", Bootstrap.MethodAtAccuracy::method)
        .figure("unfairness", method -> method.gap().value())
        .figure("unfairness low", method -> method.gap().low())
        .figure("unfairness high", method -> method.gap().high())
        .figure("excess", method -> method.excess().value())
        .figure("excess low", method -> method.excess().low())
        .figure("excess high", method -> method.excess().high())
        .figure("wins", Bootstrap.MethodAtAccuracy::wins)
        .table();
  }

  private DoubleStream quartiles() {
    DoubleSummaryStatistics range =
        results.lines().stream()
            .mapToDouble(line -> FrontierPoint.of(line).accuracy())
            .filter(Double::isFinite)
            .summaryStatistics();
    return DoubleStream.of(0.25, 0.5, 0.75)
        .map(share -> range.getMin() + share * (range.getMax() - range.getMin()))
        .filter(Double::isFinite)
        .distinct();
  }

  @Override
  public String toString() {
    return TextTable.text(table(), results.warnings());
  }
}
