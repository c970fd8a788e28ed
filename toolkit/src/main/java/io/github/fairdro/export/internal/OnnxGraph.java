package io.github.fairdro.export.internal;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Writes a score as an ONNX model in doubles. Every input and output is a vector with one entry for
 * each row. This is the only class that links to the optional library of the format.
 */
public final class OnnxGraph {
  /** The versions of ONNX 1.8, which have every operator used here. */
  private static final int IR_VERSION = 7;

  private static final int OPSET = 13;
  private static final int ML_OPSET = 2;
  private static final String ML_DOMAIN = "ai.onnx.ml";

  private final GraphProto.Builder graph = GraphProto.newBuilder().setName("fair classifier");

  /** The user's columns share one space of names with the values between the nodes. */
  private final Set<String> names = new HashSet<>();

  private OnnxGraph(ScoreFormula formula) {
    for (ScoreTerm term : formula.terms) {
      if (names.add(term.column())) {
        DataType type = term instanceof ScoreTerm.Numeric ? DataType.DOUBLE : DataType.STRING;
        graph.addInput(vector(term.column(), type));
      }
    }
    String sum = constant(0);
    for (ScoreTerm term : formula.terms) {
      String points =
          term instanceof ScoreTerm.Numeric numeric
              ? numeric(numeric)
              : categorical((ScoreTerm.Categorical) term);
      sum = apply("Add", sum, points);
    }
    String score = formula.scoreName;
    node("Add", sum, constant(formula.intercept)).setOutput(0, score);
    graph.addOutput(vector(score, DataType.DOUBLE));
    predict(formula);
  }

  /** Returns the bytes of the model's file. */
  public static byte[] bytesOf(ScoreFormula formula, String toolkitVersion) {
    ModelProto.Builder model =
        ModelProto.newBuilder()
            .setIrVersion(IR_VERSION)
            .setProducerName("FairDRO")
            .setProducerVersion(toolkitVersion)
            .setGraph(new OnnxGraph(formula).graph);
    model.addOpsetImportBuilder().setDomain("").setVersion(OPSET);
    model.addOpsetImportBuilder().setDomain(ML_DOMAIN).setVersion(ML_OPSET);
    formula.statements.forEach(
        (key, value) -> model.addMetadataPropsBuilder().setKey(key).setValue(value));
    return model.build().toByteArray();
  }

  private String numeric(ScoreTerm.Numeric term) {
    String x = term.column();
    String standard =
        apply("Div", apply("Sub", x, constant(term.mean())), constant(term.deviation()));
    String points = apply("Mul", constant(term.weight()), standard);
    if (!term.cuts().isEmpty()) {
      String secondAxis = constant(tensor(DataType.INT64, 1).addInt64Data(1));
      String reached =
          apply("GreaterOrEqual", apply("Unsqueeze", x, secondAxis), doubles(term.cuts()));
      String count =
          node("ReduceSum", toInteger(reached), secondAxis)
              .addAttribute(integer("keepdims", 0))
              .getOutput(0);
      points = apply("Add", points, apply("Gather", doubles(term.levels()), count));
    } else if (!term.levels().isEmpty()) {
      points = apply("Add", points, constant(term.levels().get(0)));
    }
    String isMissing = apply("IsNaN", x);
    for (double code : term.missingCells().codes()) {
      isMissing = apply("Or", isMissing, apply("Equal", x, constant(code)));
    }
    return apply("Where", isMissing, constant(term.missing().orElse(Double.NaN)), points);
  }

  /** LabelEncoder cannot give doubles, so it gives a place in a vector of them. */
  private String categorical(ScoreTerm.Categorical term) {
    Map<String, Double> byText = new LinkedHashMap<>(term.points());
    term.missingCells().texts().forEach(text -> byText.put(text, term.missing()));
    List<Double> points = new ArrayList<>(byText.values());
    points.add(0.0);
    String place =
        node("LabelEncoder", term.column())
            .setDomain(ML_DOMAIN)
            .addAttribute(
                attribute("keys_strings", AttributeType.STRINGS)
                    .addAllStrings(byText.keySet().stream().map(ByteString::copyFromUtf8).toList()))
            .addAttribute(
                attribute("values_int64s", AttributeType.INTS)
                    .addAllInts(LongStream.range(0, byText.size()).boxed().toList()))
            .addAttribute(integer("default_int64", byText.size()))
            .getOutput(0);
    return apply("Gather", doubles(points), place);
  }

  /**
   * Looks the label up at place 0 or 1. A score that is not finite looks at place 2, which fails
   * the run as it fails {@code predict}: otherwise that person would be refused without a word.
   */
  private void predict(ScoreFormula formula) {
    String score = formula.scoreName;
    String place =
        apply(
            "Where",
            apply("IsNaN", apply("Sub", score, score)),
            constant(tensor(DataType.INT64, 1).addInt64Data(2)),
            toInteger(apply("GreaterOrEqual", score, constant(0))));
    DataType type =
        switch (formula.labels.type()) {
          case TEXT -> DataType.STRING;
          case INTEGER -> DataType.INT64;
          case DECIMAL -> DataType.DOUBLE;
          case BOOLEAN -> DataType.BOOL;
        };
    TensorProto.Builder labels = tensor(type, 2);
    for (String label : List.of(formula.labels.negative(), formula.labels.positive())) {
      switch (formula.labels.type()) {
        case TEXT -> labels.addStringData(ByteString.copyFromUtf8(label));
        case INTEGER -> labels.addInt64Data(Long.parseLong(label));
        case DECIMAL -> labels.addDoubleData(Double.parseDouble(label));
        case BOOLEAN -> labels.addInt32Data(Boolean.parseBoolean(label) ? 1 : 0);
      }
    }
    node("Gather", constant(labels), place)
        .setName("every row needs a finite score")
        .setOutput(0, formula.predictionName);
    graph.addOutput(vector(formula.predictionName, type));
  }

  private String toInteger(String truths) {
    return node("Cast", truths).addAttribute(integer("to", DataType.INT64_VALUE)).getOutput(0);
  }

  /** Adds a node, and returns the name of its result. */
  private String apply(String operator, String... inputs) {
    return node(operator, inputs).getOutput(0);
  }

  private NodeProto.Builder node(String operator, String... inputs) {
    return graph
        .addNodeBuilder()
        .setOpType(operator)
        .addAllInput(List.of(inputs))
        .addOutput(newName(operator));
  }

  private String constant(double value) {
    return doubles(List.of(value));
  }

  private String doubles(List<Double> values) {
    return constant(tensor(DataType.DOUBLE, values.size()).addAllDoubleData(values));
  }

  private String constant(TensorProto.Builder tensor) {
    graph.addInitializer(tensor.setName(newName("constant")));
    return tensor.getName();
  }

  private String newName(String kind) {
    String name = kind + "_" + names.size();
    while (!names.add(name)) {
      name += "_";
    }
    return name;
  }

  private static TensorProto.Builder tensor(DataType type, int length) {
    return TensorProto.newBuilder().setDataType(type.getNumber()).addDims(length);
  }

  private static AttributeProto.Builder attribute(String name, AttributeType type) {
    return AttributeProto.newBuilder().setName(name).setType(type);
  }

  private static AttributeProto.Builder integer(String name, long value) {
    return attribute(name, AttributeType.INT).setI(value);
  }

  private static ValueInfoProto vector(String name, DataType type) {
    ValueInfoProto.Builder value = ValueInfoProto.newBuilder().setName(name);
    TypeProto.Tensor.Builder tensor = value.getTypeBuilder().getTensorTypeBuilder();
    tensor.setElemType(type.getNumber()).getShapeBuilder().addDimBuilder().setDimParam("rows");
    return value.build();
  }
}
