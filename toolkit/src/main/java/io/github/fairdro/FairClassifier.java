package io.github.fairdro;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.ScorecardScorer;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Scorer;
import io.github.fairdro.audit.internal.Training;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.EncodedRows;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnPoints;
import io.github.fairdro.data.internal.file.CsvWriter;
import io.github.fairdro.data.internal.file.TableConverter;
import io.github.fairdro.export.internal.OnnxGraph;
import io.github.fairdro.export.internal.ScoreFormula;
import io.github.fairdro.export.internal.SqlQuery;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Solution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A trained classifier, which predicts +1 when w·x + b ≥ 0, with its certificate and the encoding
 * that makes the features x of the user's columns. A scorecard is linear in its bands. Immutable
 * and thread-safe.
 */
public final class FairClassifier {
  private final double[] weights;
  private final double intercept;
  private final Encoding encoding;
  private final Solution solution;
  private final Certificate certificate;
  private final @Nullable Guarantee guarantee;
  private final Origin origin;

  /** Absent in a model that the first release saved. */
  private final @Nullable TrainingProfile profile;

  FairClassifier(
      double[] weights,
      double intercept,
      Encoding encoding,
      Solution solution,
      Certificate certificate,
      @Nullable Guarantee guarantee,
      Origin origin,
      @Nullable TrainingProfile profile) {
    this.weights = weights.clone();
    this.intercept = intercept;
    this.encoding = encoding;
    this.solution = solution;
    this.certificate = certificate.beside(Optional.ofNullable(guarantee));
    this.guarantee = guarantee;
    this.origin = origin;
    this.profile = profile;
  }

  /**
   * Not public API: wraps a baseline's answer, with its certificate on the training data.
   *
   * @hidden
   */
  public static FairClassifier certified(
      String name,
      Map<String, Double> parameters,
      Ambiguity ambiguity,
      Criterion criterion,
      double[] w,
      double b,
      Solution solution,
      FairData data) {
    Scored scored = Scored.of(data, new LinearScorer(w, b));
    String whyConstant =
        "At these settings no boundary lowers the loss by more than it is charged. To change that,"
            + " weaken the regularisation (a larger C, a smaller radius), or add stronger features.";
    return new FairClassifier(
        w,
        b,
        data.encoding(),
        solution,
        scored.certificate(ambiguity, criterion),
        null,
        Origin.of(
            name,
            parameters,
            Map.of(),
            data,
            scored,
            ModelWarnings.of(data, scored, criterion, () -> whyConstant, List.of())),
        TrainingProfile.of(scored, w));
  }

  /** Returns w, one weight for each of {@code encoding().featureNames()}. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns b. */
  public double intercept() {
    return intercept;
  }

  /** Returns how columns become features, as learned from the training rows. */
  public Encoding encoding() {
    return encoding;
  }

  /** Returns the same rows under this classifier's encoding. */
  public FairData encode(FairData data) {
    return data.encodedBy(encoding);
  }

  /**
   * Returns w·x + b for one row of encoded features. Arrays are their own encoding, except for a
   * scorecard.
   */
  public double score(double[] features) {
    if (features.length != weights.length) {
      throw new IllegalArgumentException(
          "The classifier takes "
              + weights.length
              + " encoded features, but the row has "
              + features.length
              + ". To score raw columns, pass a Table or a FairData.");
    }
    return finite(Rows.score(features, 0, weights, intercept));
  }

  private static double finite(double score) {
    if (!Double.isFinite(score)) {
      throw new IllegalArgumentException(
          "The row has a NaN, infinite or overflowing feature, so it has no score.");
    }
    return score;
  }

  /** Returns +1 or −1 for one row of encoded features. */
  public int predict(double[] features) {
    return sign(score(features));
  }

  /** Returns +1 or −1 for every row. */
  public int[] predict(FairData data) {
    return Arrays.stream(scored(data).scores()).mapToInt(FairClassifier::sign).toArray();
  }

  /**
   * Returns a column "prediction" with the user's own label values. Columns are matched by name,
   * and the label and the sensitive column need not be there. {@link #warnings(Table)} tells of
   * missing values, new categories, and numbers unlike those of training.
   */
  public Column<?> predict(Table table) {
    return decisions("prediction", scores(table));
  }

  /** Returns every row's score. Columns are matched as by {@link #predict(Table)}. */
  public double[] scores(Table table) {
    return scores(encoding.encode(table));
  }

  /** Returns every row's score. */
  public double[] scores(FairData data) {
    return scored(data).scores();
  }

  /**
   * Returns every row's probability of the positive label: a logistic curve of its score, fitted to
   * the training rows. It never falls as the score rises. No certificate or guarantee covers it,
   * and the decision need not change at ½.
   *
   * @throws IllegalStateException if the first release saved this classifier, without a calibration
   */
  public double[] probabilities(Table table) {
    if (profile == null) {
      throw new IllegalStateException(
          "This model has no calibration, since the release that saved it made none. Train it again"
              + " for probabilities, or use scores(table).");
    }
    return Arrays.stream(scores(table)).map(profile.calibration()::probability).toArray();
  }

  /**
   * Returns, for each row, up to k columns that cost it most points against the average accepted
   * training row, against which a refused row has at least one. The table's name states the
   * reference, which is the average row if hardly any was accepted, or if the first release saved
   * the model.
   *
   * @return the columns "row" (from 0), "rank" (from 1), "column", "value" (as it was typed),
   *     "points", "reference points" and "points lost"
   */
  public Table reasons(Table table, int k) {
    return Reasons.of(table, k, encoding, weights, profile);
  }

  /**
   * Returns a scorecard as a table with the columns "column", "band", "points" and "share of rows".
   * The first line has the intercept. A category that is not listed gets 0 points.
   *
   * @throws IllegalStateException if this is no scorecard
   */
  public Table points() {
    return ColumnPoints.table(columnPoints(), intercept);
  }

  /**
   * Not public API: returns a scorecard's points, column by column.
   *
   * @hidden
   */
  public List<ColumnPoints> columnPoints() {
    if (!isScorecard() || profile == null) {
      throw new IllegalStateException(
          "Only a scorecard has a table of points. For a linear model, use"
              + " encoding().weightsInUserUnits(weights()).");
    }
    double[] means = profile.featureMeans().stream().mapToDouble(mean -> mean).toArray();
    return ColumnPoints.of(encoding.codes(), weights, means);
  }

  /** Returns what had to be filled in or passed over to score this table, one sentence each. */
  public List<String> warnings(Table table) {
    return encoding.encode(table).warnings();
  }

  /**
   * Returns what a user of this classifier should know about its training, the gravest first. If it
   * is constant or nearly so, the first call takes a few small trial fits to find the cause; until
   * then such a classifier keeps its training data in memory.
   */
  public List<String> warnings() {
    return origin.warnings().all();
  }

  /** Returns the accuracy, the unfairness and each group's rates on these rows. */
  public Evaluation evaluate(FairData data) {
    return audit().evaluate(data);
  }

  /**
   * Evaluates on raw rows, such as {@code FairData.read(file).table()}. Their labels, groups and
   * weights are made as the training rows' were, with the same threshold, bands and dropped values.
   *
   * @throws IllegalArgumentException if the classifier was trained on arrays or saved by the first
   *     release, and so does not know how
   */
  public Evaluation evaluate(Table table) {
    return evaluate(encoding.load(table));
  }

  /** Returns the status, the objective and the proven bound. */
  public Solution solution() {
    return solution;
  }

  /** Returns the worst error and worst unfairness over the ambiguity set of the training rows. */
  public Certificate certificate() {
    return certificate;
  }

  /**
   * Returns the bound on the gap among new people, if the classifier was trained with {@link
   * EpsTrainer#confidence}.
   */
  public Optional<Guarantee> guarantee() {
    return Optional.ofNullable(guarantee);
  }

  /**
   * Not public API: returns this classifier without its guarantee, if it has one, and with the
   * reason as a warning.
   *
   * @hidden
   */
  public FairClassifier withoutGuarantee(String reason) {
    return guarantee == null
        ? this
        : new FairClassifier(
            weights,
            intercept,
            encoding,
            solution,
            certificate,
            null,
            origin.withoutConfidence().withWarning(reason),
            profile);
  }

  FairClassifier withWarning(String warning) {
    return new FairClassifier(
        weights,
        intercept,
        encoding,
        solution,
        certificate,
        guarantee,
        origin.withWarning(warning),
        profile);
  }

  /** Returns an audit of this classifier, with its ambiguity set and criterion to start from. */
  public Audit audit() {
    return Audit.of(scorer())
        .trainedOn(
            new Training(
                encoding,
                origin.groups(),
                origin.rows(),
                origin.fingerprint(),
                certificate,
                guarantee(),
                origin.warnings()::constant))
        .ambiguity(certificate.ambiguity())
        .criterion(certificate.criterion());
  }

  /** Returns whether all training rows get the same prediction; the first warning then says why. */
  public boolean isConstant() {
    return origin.constant();
  }

  /** Returns whether this is a scorecard, whose ball is in the original columns. */
  public boolean isScorecard() {
    return origin.name().equals(Origin.SCORECARD);
  }

  /** Returns the method's name, such as "ε-DRFC". */
  public String name() {
    return origin.name();
  }

  /** Returns the method's own numbers, such as "eta" and "epsilon". */
  public Map<String, Double> parameters() {
    return origin.parameters();
  }

  /** Returns the number of training rows. */
  public int trainingRows() {
    return origin.rows();
  }

  /** Returns the {@link FairData#fingerprint} of the training data. */
  public String trainingFingerprint() {
    return origin.fingerprint();
  }

  /**
   * Writes the classifier as JSON, in one atomic step. The file has the weights, the encoding, the
   * settings, the certificate and the guarantee, and no training row.
   */
  public void save(Path file) {
    ModelFile.save(this, file);
  }

  /**
   * Reads a classifier that this or any earlier release saved.
   *
   * @throws IllegalArgumentException if the file is missing, damaged, or from a newer release
   */
  public static FairClassifier load(Path file) {
    return ModelFile.load(file);
  }

  /**
   * Writes the table as CSV with two more columns, "score" and "prediction" (numbered, if the table
   * has those names). The cells of a table that was read from a file are written as they were
   * typed. Text that a spreadsheet would run as a formula stays text.
   *
   * @return what {@link #warnings(Table)} returns
   */
  public List<String> writePredictions(Table table, Path file) {
    EncodedRows rows = encoding.encode(table);
    double[] scores = scores(rows);
    Table output = TableConverter.asWritten(table);
    output.addColumns(DoubleColumn.create(Words.unusedName("score", table.columnNames()), scores));
    output.addColumns(decisions(Words.unusedName("prediction", table.columnNames()), scores));
    CsvWriter.write(output, file);
    return rows.warnings();
  }

  /**
   * Returns one SELECT for SQLite, DuckDB and PostgreSQL that gives a table's columns, then "score"
   * and "prediction" (numbered, if a feature has such a name). Missing values and new categories
   * count as in {@link #predict(Table)}, but no spelling is mended and no number is parsed: see
   * docs/export.md. A leading comment states the certificate.
   *
   * @param tableName the name of a table or a view, without quotes and without a schema
   */
  public String toSql(String tableName) {
    return SqlQuery.of(formula(), tableName);
  }

  /**
   * Writes the classifier as an ONNX model, in one atomic step. It has one input vector for each of
   * {@code encoding().columns()}: doubles for numbers (NaN is missing), and strings for categories
   * (empty is missing). Its outputs are named as in {@link #toSql}, and its metadata holds the
   * certificate and the guarantee.
   *
   * @throws IllegalStateException without the optional dependency org.tribuo:tribuo-util-onnx,
   *     which fairdro-all.jar includes
   */
  public void writeOnnx(Path file) {
    try {
      AtomicFile.write(file, OnnxGraph.bytesOf(formula(), Origin.TOOLKIT_VERSION));
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "Writing ONNX needs the dependency org.tribuo:tribuo-util-onnx. Add it, or use"
              + " fairdro-all.jar.",
          e);
    }
  }

  private ScoreFormula formula() {
    Map<String, String> statements = new LinkedHashMap<>();
    statements.put("model", heading());
    guarantee().ifPresent(promise -> statements.put("guarantee", promise.toString()));
    statements.put("certificate", certificate.toString());
    if (!warnings().isEmpty()) {
      statements.put("warnings", String.join(" ", warnings()));
    }
    return new ScoreFormula(encoding, weights, intercept, statements);
  }

  private String heading() {
    return Origin.heading(name(), parameters(), certificate.criterion(), certificate.ambiguity());
  }

  Optional<TrainingProfile> profile() {
    return Optional.ofNullable(profile);
  }

  Origin origin() {
    return origin;
  }

  private Scored scored(FairData data) {
    return Scored.of(encode(data), scorer());
  }

  Scorer scorer() {
    return isScorecard()
        ? new ScorecardScorer(weights, intercept)
        : new LinearScorer(weights, intercept);
  }

  private double[] scores(EncodedRows rows) {
    return IntStream.range(0, rows.size())
        .mapToDouble(row -> finite(rows.matrix().score(row, weights, intercept)))
        .toArray();
  }

  private Column<?> decisions(String name, double[] scores) {
    return encoding.decode(name, Arrays.stream(scores).mapToInt(FairClassifier::sign).toArray());
  }

  private static int sign(double score) {
    return score >= 0 ? 1 : -1;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(heading());
    text.append("\n  Trained on ").append(origin.rows()).append(" rows of ").append(weights.length);
    text.append(weights.length == 1 ? " feature: " : " features: ").append(solution);
    guarantee().ifPresent(promise -> text.append("\n  ").append(promise));
    text.append("\n  ").append(certificate);
    return text + WarningOrder.of(warnings()).notes();
  }
}
