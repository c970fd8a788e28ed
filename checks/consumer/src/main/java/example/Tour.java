package example;

import io.github.fairdro.Engine;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.chart.Chart;
import io.github.fairdro.data.Generators;
import java.nio.file.Path;

/** Reaches the libraries that {@code Consumer} does not, and should print nothing. */
public class Tour {
  public static void main(String[] args) {
    FairClassifier model = FairDRO.hinge().engine(Engine.LITERAL).fit(Generators.zafar(40, 2, 1));
    model.writeOnnx(Path.of("model.onnx"));
    Chart chart = Chart.of("The intercept").vertical("b", model.intercept());
    chart.save(Path.of("chart.svg"));
    chart.save(Path.of("chart.png"));
  }
}
