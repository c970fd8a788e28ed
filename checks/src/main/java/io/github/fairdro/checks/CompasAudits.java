package io.github.fairdro.checks;

import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Decisions;
import io.github.fairdro.data.Dataset;
import java.nio.file.Path;
import java.util.Map;

/** Writes audits of COMPAS's own decile scores as CSV files, for {@code test_decisions.py}. */
public final class CompasAudits {
  private CompasAudits() {}

  /** Takes the folder to write to. */
  public static void main(String[] args) {
    Decisions deciles =
        Decisions.of(Dataset.COMPAS.table()).score("decile_score", 5).label("two_year_recid", 1);
    Map.of(
            "race", deciles.sensitive("race"),
            "sex-age", deciles.sensitive("sex").sensitiveBands("age", 25, 45))
        .forEach((name, decisions) -> write(decisions.evaluate(), Path.of(args[0], name)));
  }

  private static void write(DecisionEvaluation audit, Path stem) {
    audit.table().write().csv(stem + "-rates.csv");
    audit.gaps().write().csv(stem + "-gaps.csv");
    audit.thresholds().write().csv(stem + "-thresholds.csv");
  }
}
