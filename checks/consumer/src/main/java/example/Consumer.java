package example;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import java.nio.file.Path;
import tech.tablesaw.api.Table;

/** Trains on a file of loans, saves and loads the model, and prints its decisions on another. */
public class Consumer {
  public static void main(String[] args) {
    FairData data =
        FairData.read(Path.of(args[0])).label("repaid", "yes").sensitive("sex").drop("id").load();
    FairClassifier model = FairDRO.hinge().fit(data);
    model.save(Path.of("model.json"));

    // Tablesaw's own reader is the part that logs.
    Table applicants = Table.read().csv(args[1]);
    FairClassifier loaded = FairClassifier.load(Path.of("model.json"));
    System.out.println(String.join(" ", model.predict(applicants).asStringColumn().asList()));
    System.out.println(String.join(" ", loaded.predict(applicants).asStringColumn().asList()));
  }
}
