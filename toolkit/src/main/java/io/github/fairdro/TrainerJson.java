package io.github.fairdro;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.problem.internal.ScorecardRules.ColumnRule;
import io.github.fairdro.problem.internal.ScorecardRules.Trend;
import java.time.Duration;
import java.util.List;

/** The settings that decide what a trainer makes, as JSON. */
final class TrainerJson {
  private static final JsonMapper JSON = new JsonMapper();

  private TrainerJson() {}

  static String write(Settings settings) {
    ObjectNode root = JSON.createObjectNode();
    if (settings.loss instanceof Loss.Eps eps) {
      root.put("epsilon", eps.epsilon());
    }
    ModelJson.put(root, "limit", settings.loss.limit());
    root.put("criterion", settings.criterion.name());
    ModelJson.write(settings.ambiguity, root.putObject("ambiguity"));
    root.put("falsePositiveCost", settings.costs.falsePositive());
    root.put("falseNegativeCost", settings.costs.falseNegative());
    settings.columnScales.forEach(root.putObject("columnScales")::put);
    root.put("trustsCategories", settings.trustsCategories);
    root.put("engine", settings.engine.name());
    root.put("effort", settings.effort);
    root.put("seed", Long.toString(settings.seed));
    if (settings.timeLimit != null) {
      root.put("timeLimit", settings.timeLimit.toString());
    }
    if (settings.confidence != null) {
      root.put("confidence", settings.confidence);
    }
    if (settings.scorecard != null) {
      ArrayNode rules = root.put("maxBands", settings.scorecard.mostBands()).putArray("rules");
      for (ColumnRule rule : settings.scorecard.rules()) {
        rules.addObject().put("column", rule.column()).put("trend", rule.trend().name());
      }
    }
    return root.toString();
  }

  static Settings read(String json) {
    try {
      JsonNode root = JSON.readTree(json);
      return Settings.hinge().with(settings -> read(root, settings));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("The saved trainer is damaged: it is not valid JSON.", e);
    }
  }

  private static void read(JsonNode root, Settings settings) {
    double limit = ModelJson.number(root, "limit");
    settings.loss =
        root.has("epsilon")
            ? new Loss.Eps(ModelJson.number(root, "epsilon"), limit)
            : new Loss.Hinge(limit);
    settings.criterion = ModelJson.choice(root, "criterion", Criterion.values());
    settings.ambiguity = ModelJson.ambiguity(ModelJson.object(root, "ambiguity"));
    settings.costs =
        new ErrorCosts(
            ModelJson.number(root, "falsePositiveCost"),
            ModelJson.number(root, "falseNegativeCost"));
    JsonNode scales = ModelJson.object(root, "columnScales");
    scales
        .fieldNames()
        .forEachRemaining(name -> settings.columnScales.put(name, ModelJson.number(scales, name)));
    settings.trustsCategories = ModelJson.flag(root, "trustsCategories");
    settings.engine = ModelJson.choice(root, "engine", Engine.values());
    settings.effort = ModelJson.number(root, "effort");
    settings.seed = Long.parseLong(ModelJson.text(root, "seed"));
    if (root.has("timeLimit")) {
      settings.timeLimit = Duration.parse(ModelJson.text(root, "timeLimit"));
    }
    if (root.has("confidence")) {
      settings.confidence = PopulationCheck.checkedConfidence(ModelJson.number(root, "confidence"));
    }
    if (root.has("maxBands")) {
      List<ColumnRule> rules =
          ModelJson.list(root, "rules", JsonNode::isObject).stream()
              .map(
                  rule ->
                      new ColumnRule(
                          ModelJson.text(rule, "column"),
                          ModelJson.choice(rule, "trend", Trend.values())))
              .toList();
      settings.scorecard = new ScorecardRules(rules, (int) ModelJson.number(root, "maxBands"));
    }
  }
}
