package io.github.fairdro.checks;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.EncodedRows;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairDataBuilder;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Trains models of every kind on generated data, and saves each with the scores and predictions
 * that it gives to the rows of a CSV file. Arguments: that file, and the output folder.
 */
public final class SavedModels {
  private static final int TRAINING_ROWS = 600;

  private SavedModels() {}

  public static void main(String[] args) throws IOException {
    Table applicants = FairData.read(Path.of(args[0])).table();
    Path folder = Files.createDirectories(Path.of(args[1]));
    for (Map.Entry<String, FairClassifier> model : models().entrySet()) {
      model.getValue().save(folder.resolve(model.getKey() + ".json"));
      Files.writeString(
          folder.resolve(model.getKey() + ".csv"), scores(model.getValue(), applicants));
    }
  }

  private static Map<String, FairClassifier> models() {
    FairData bySex = loans().sensitive("sex").load();
    FairData bySexAndRegion = loans().sensitive("sex").sensitive("region").load();
    var eps = FairDRO.eps().radius(0.02).eta(0.1);
    var hinge = FairDRO.hinge().radius(0.02).zeta(1.2);
    Map<String, FairClassifier> models = new TreeMap<>();
    models.put("eps", eps.fit(bySex));
    models.put("eps-flips", eps.flips(0.01, 0.01, 0.015).fit(bySex));
    models.put(
        "eps-cell-radii", eps.radius(0, 1, 0.05).radius(1, -1, 0).marginals(0.01).fit(bySex));
    models.put("eps-many-groups", eps.eta(0.2).trustCategories().fit(bySexAndRegion));
    models.put("hinge", hinge.criterion(Criterion.DEMOGRAPHIC_PARITY).norm(Norm.L1).fit(bySex));
    models.put("hinge-flips", hinge.flips(0.02, 0.01, Double.POSITIVE_INFINITY).fit(bySex));
    models.put("hinge-cell-radii", hinge.radius(1, 1, 0.1).featureScale("age", 0).fit(bySex));
    models.put(
        "hinge-many-groups",
        hinge.zeta(1.5).criterion(Criterion.EQUALIZED_ODDS).norm(Norm.L2).fit(bySexAndRegion));
    models.put("hinge-constant", FairDRO.hinge().radius(5).fit(bySex));
    models.put("hinge-weights", hinge.fit(loans().sensitive("sex").weights("age").load()));
    models.put("dob-plus", Baselines.dobPlus().fit(bySex));
    models.put("drflr", Baselines.drflr().fit(bySex));
    models.put("cvar", Baselines.cvar().fit(bySex));
    return models;
  }

  private static FairDataBuilder loans() {
    return FairData.from(Generators.loans().first(TRAINING_ROWS)).label("repaid", "yes").drop("id");
  }

  private static String scores(FairClassifier model, Table applicants) {
    EncodedRows rows = model.encoding().encode(applicants);
    Column<?> predictions = model.predict(applicants);
    List<String> lines = new ArrayList<>(List.of("score,prediction"));
    for (int row = 0; row < rows.size(); row++) {
      lines.add(model.score(rows.features(row)) + "," + predictions.getString(row));
    }
    return String.join("\n", lines) + "\n";
  }
}
