package io.github.fairdro;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.Calibration;
import io.github.fairdro.audit.internal.Exclusions;
import io.github.fairdro.audit.internal.Sampling;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.EncodingJson;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The fields of a saved classifier, in format version 2. Version 1 lacks the optional ones. */
final class ModelJson {
  private ModelJson() {}

  static void write(FairClassifier model, ObjectNode root) {
    Origin origin = model.origin();
    Certificate certificate = model.certificate();
    root.put("toolkitVersion", origin.toolkitVersion());
    ObjectNode settings = root.putObject("settings").put("method", origin.name());
    origin.parameters().forEach(settings.putObject("parameters")::put);
    settings.put("criterion", certificate.criterion().name());
    write(certificate.ambiguity(), settings.putObject("ambiguity"));
    origin.run().forEach(settings.putObject("run")::put);
    ObjectNode certified = root.putObject("certificate");
    put(certified, "worstError", certificate.worstError());
    put(certified, "worstUnfairness", certificate.worstUnfairness());
    certified.put("whyUndefined", certificate.whyUndefined());
    if (certificate.isWeighted()) {
      certified.put("weighted", true);
    }
    model.guarantee().ifPresent(guarantee -> write(guarantee, root.putObject("guarantee")));
    ObjectNode solution = root.putObject("solution");
    solution.put("status", model.solution().status().name());
    put(solution, "objective", model.solution().objective());
    put(solution, "bound", model.solution().bound());
    ObjectNode training = root.putObject("training").put("rows", origin.rows());
    training.put("fingerprint", origin.fingerprint()).put("constant", origin.constant());
    origin.groups().forEach(training.putArray("groups")::add);
    origin.warnings().all().forEach(training.putArray("warnings")::add);
    model.profile().ifPresent(profile -> write(profile, root.putObject("profile")));
    root.put("intercept", model.intercept());
    addAll(root.putArray("weights"), model.weights());
    root.set("encoding", EncodingJson.write(model.encoding()));
  }

  private static void write(Guarantee guarantee, ObjectNode node) {
    node.put("worstUnfairness", guarantee.worstUnfairness());
    node.put("confidence", guarantee.confidence());
    node.put("rowsDropped", guarantee.sampling().rowsDropped());
    guarantee.warnings().forEach(node.putArray("warnings")::add);
  }

  private static void write(TrainingProfile profile, ObjectNode node) {
    ObjectNode calibration = node.putObject("calibration");
    calibration
        .put("slope", profile.calibration().slope())
        .put("offset", profile.calibration().offset());
    profile.referencePoints().forEach(node.putArray("referencePoints")::add);
    node.put("ofAccepted", profile.ofAccepted());
    profile.featureMeans().forEach(node.putArray("featureMeans")::add);
  }

  static void write(Ambiguity ambiguity, ObjectNode node) {
    node.put("radius", ambiguity.radius()).put("norm", ambiguity.norm().name());
    ArrayNode cells = node.putArray("cellRadii");
    for (Ambiguity.CellRadius cell : ambiguity.cellRadii()) {
      ObjectNode entry = cells.addObject().put("group", cell.group());
      entry.put("label", cell.label()).put("radius", cell.radius());
    }
    node.put("gamma", ambiguity.flips().share());
    put(node, "kappaA", ambiguity.flips().groupCost());
    put(node, "kappaY", ambiguity.flips().labelCost());
    node.put("delta", ambiguity.marginals());
    ambiguity.featureScales().ifPresent(scales -> addAll(node.putArray("featureScales"), scales));
  }

  /** JSON has no NaN and no infinity, so they are written as text. */
  static void put(ObjectNode node, String name, double value) {
    if (Double.isFinite(value)) {
      node.put(name, value);
    } else {
      node.put(name, Double.toString(value));
    }
  }

  private static void addAll(ArrayNode array, double[] values) {
    Arrays.stream(values).forEach(array::add);
  }

  /** Rebuilds a classifier, or says which field is wrong. */
  static FairClassifier read(JsonNode root) {
    JsonNode settings = object(root, "settings");
    JsonNode certificate = object(root, "certificate");
    JsonNode solution = object(root, "solution");
    Encoding encoding = EncodingJson.read(object(root, "encoding"));
    double[] weights = numbers(root, "weights");
    if (weights.length != encoding.featureCount()) {
      throw Words.refusal(
          "It has %d weights for %d features.", weights.length, encoding.featureCount());
    }
    Ambiguity ambiguity = ambiguity(object(settings, "ambiguity"));
    Criterion criterion = choice(settings, "criterion", Criterion.values());
    Origin origin = origin(settings, object(root, "training"), text(root, "toolkitVersion"));
    if (origin.name().equals(Origin.SCORECARD) && !encoding.hasBands()) {
      throw Words.refusal("It is a scorecard, but its encoding has no bands.");
    }
    Guarantee guarantee = null;
    if (root.has("guarantee")) {
      JsonNode node = object(root, "guarantee");
      double gap = number(node, "worstUnfairness");
      double confidence = number(node, "confidence");
      Sampling sampling = new Sampling(flag(node, "rowsDropped"), texts(node, "warnings"));
      guarantee = new Guarantee(gap, confidence, criterion, ambiguity, origin.groups(), sampling);
    }
    return new FairClassifier(
        weights,
        number(root, "intercept"),
        encoding,
        new Solution(
            choice(solution, "status", Status.values()),
            number(solution, "objective"),
            number(solution, "bound")),
        new Certificate(
            number(certificate, "worstError"),
            number(certificate, "worstUnfairness"),
            ambiguity,
            criterion,
            text(certificate, "whyUndefined"),
            Exclusions.of(certificate.path("weighted").asBoolean(), encoding, guarantee == null)),
        guarantee,
        origin,
        root.has("profile") ? profile(object(root, "profile"), encoding) : null);
  }

  private static TrainingProfile profile(JsonNode node, Encoding encoding) {
    JsonNode calibration = object(node, "calibration");
    field(node, "referencePoints", list -> list.size() == encoding.columns().size());
    field(
        node,
        "featureMeans",
        list -> list.size() == (encoding.hasBands() ? encoding.featureCount() : 0));
    return new TrainingProfile(
        new Calibration(number(calibration, "slope"), number(calibration, "offset")),
        TrainingProfile.boxed(numbers(node, "referencePoints")),
        flag(node, "ofAccepted"),
        TrainingProfile.boxed(numbers(node, "featureMeans")));
  }

  private static Origin origin(JsonNode settings, JsonNode training, String version) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    JsonNode numbers = object(settings, "parameters");
    numbers.fieldNames().forEachRemaining(name -> parameters.put(name, number(numbers, name)));
    Map<String, String> run = new LinkedHashMap<>();
    JsonNode texts = object(settings, "run");
    texts.fieldNames().forEachRemaining(name -> run.put(name, text(texts, name)));
    return new Origin(
        text(settings, "method"),
        parameters,
        run,
        version,
        (int) number(training, "rows"),
        text(training, "fingerprint"),
        texts(training, "groups"),
        flag(training, "constant"),
        ModelWarnings.saved(texts(training, "warnings")));
  }

  static Ambiguity ambiguity(JsonNode node) {
    Ambiguity ambiguity =
        Ambiguity.DEFAULT
            .withRadius(number(node, "radius"))
            .withNorm(choice(node, "norm", Norm.values()))
            .withFlips(
                new Flips(number(node, "gamma"), number(node, "kappaA"), number(node, "kappaY")))
            .withMarginals(number(node, "delta"));
    for (JsonNode cell : list(node, "cellRadii", JsonNode::isObject)) {
      ambiguity =
          ambiguity.withRadius(
              (int) number(cell, "group"), (int) number(cell, "label"), number(cell, "radius"));
    }
    return node.has("featureScales")
        ? ambiguity.withFeatureScales(numbers(node, "featureScales"))
        : ambiguity;
  }

  private static JsonNode field(JsonNode parent, String name, Predicate<JsonNode> valid) {
    JsonNode node = parent.path(name);
    if (!valid.test(node)) {
      throw Words.refusal(
          "The field %s %s.",
          Words.quote(name), node.isMissingNode() ? "is missing" : "has a wrong value");
    }
    return node;
  }

  static JsonNode object(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isObject);
  }

  static String text(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isTextual).asText();
  }

  private static List<String> texts(JsonNode parent, String name) {
    return list(parent, name, JsonNode::isTextual).stream().map(JsonNode::asText).toList();
  }

  static boolean flag(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isBoolean).asBoolean();
  }

  static double number(JsonNode parent, String name) {
    return field(parent, name, n -> n.isNumber() || n.asText().matches("NaN|Infinity")).asDouble();
  }

  static List<JsonNode> list(JsonNode parent, String name, Predicate<JsonNode> valid) {
    List<JsonNode> elements = new ArrayList<>();
    parent.path(name).forEach(elements::add);
    field(parent, name, n -> n.isArray() && elements.stream().allMatch(valid));
    return elements;
  }

  private static double[] numbers(JsonNode parent, String name) {
    return list(parent, name, JsonNode::isNumber).stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  static <E extends Enum<E>> E choice(JsonNode parent, String name, E[] values) {
    List<String> names = Arrays.stream(values).map(Enum::name).toList();
    return values[names.indexOf(field(parent, name, n -> names.contains(n.asText())).asText())];
  }
}
