package io.github.fairdro;

import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.blocks.BlockTable;
import io.github.fairdro.data.internal.blocks.Partitions;
import io.github.fairdro.data.internal.file.ValueType;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.ScorecardRules.ColumnRule;
import java.util.List;

/**
 * Not public API: a trainer, as a program that holds rows on many machines needs it.
 *
 * @hidden
 */
public final class PartitionedTrainer {
  private final Settings settings;

  private PartitionedTrainer(Settings settings) {
    this.settings = settings;
  }

  /** Takes one of FairDRO's own trainers, and refuses by name what cannot be done in passes. */
  public static PartitionedTrainer of(Trainer trainer) {
    Settings settings = settingsOf(trainer);
    if (settings.ambiguity.flips().share() > 0) {
      throw unsupported("flips", "their worst case is no sum over the rows. Leave flips out");
    }
    if (settings.engine == Engine.LITERAL) {
      throw unsupported(
          "Engine.LITERAL", "it needs all the rows in one program. Use the default engine");
    }
    if (settings.timeLimit != null) {
      throw unsupported(
          "timeLimit",
          "the passes that a certificate needs cannot be cut short. Leave it out, and cancel a fit that takes too long");
    }
    if (settings.confidence != null) {
      GuaranteedFit.checkSettings(settings);
    }
    Requirements.check(settings.ambiguity, settings.criterion);
    return new PartitionedTrainer(settings);
  }

  private static Settings settingsOf(Trainer trainer) {
    if (trainer instanceof RobustTrainer<?> robust) {
      return robust.settings();
    }
    if (trainer instanceof ScorecardTrainer scorecard) {
      return scorecard.settings();
    }
    throw unsupported(
        "The trainer " + trainer,
        "it needs all the rows at once. Use FairDRO.hinge(), FairDRO.eps() or FairDRO.scorecard()");
  }

  private static IllegalArgumentException unsupported(String setting, String why) {
    return Words.refusal("%s is not supported on distributed rows: %s.", setting, why);
  }

  /** Refuses a setting that names a column which is no feature. */
  public void checkColumns(List<String> features) {
    ColumnNames names = new ColumnNames(features);
    settings.columnScales.keySet().forEach(names::indexOf);
    if (settings.scorecard != null) {
      settings.scorecard.rules().stream().map(ColumnRule::column).forEach(names::indexOf);
    }
  }

  /**
   * Trains on all the rows, and certifies on them.
   *
   * @param positiveValue the value of the label's column that is the label +1
   * @param mostValues the most rows × features of any set of rows that is brought here
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag is
   *     left set
   */
  public FairClassifier fit(
      Partitions rows, String positiveValue, ValueType labelType, int mostValues) {
    ReportedPasses passes = new ReportedPasses(rows, settings.listener);
    FairClassifier model =
        new PartitionedFit(settings, BlockTable.learn(passes, positiveValue, labelType), mostValues)
            .fit();
    passes.finish(model.solution());
    return model;
  }

  /** Returns a trainer's settings as JSON, without its listener and its number of threads. */
  public static String toJson(Trainer trainer) {
    return TrainerJson.write(settingsOf(trainer));
  }

  /** Returns the trainer that {@link #toJson} wrote. */
  public static Trainer fromJson(String json) {
    Settings settings = TrainerJson.read(json);
    if (settings.loss instanceof Loss.Hinge) {
      return new HingeTrainer(settings);
    }
    EpsTrainer eps = new EpsTrainer(settings);
    return settings.scorecard == null ? eps : new ScorecardTrainer(eps);
  }
}
