package io.github.fairdro.data;

import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.file.RawColumn;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/** How each real data set becomes {@link FairData}. data/manifest.json says the same in words. */
final class Recipes {
  /** The number by which the Drug data stands for White. */
  private static final double DRUG_WHITE = -0.31685;

  private static final int SCREENING_DAYS = 30;

  /**
   * The age at which German credit's older group starts. Its groups cannot be by sex, since one
   * code of personal-status holds both women and single men (Grömping 2019, "South German Credit").
   */
  private static final int GERMAN_OLDER = 26;

  private Recipes() {}

  static FairDataBuilder builder(Dataset dataset, Table table) {
    return switch (dataset) {
      case ADULT -> FairData.from(table).label("income", ">50K").sensitive("sex");
      case DRUG ->
          FairData.from(table.addColumns(isWhite(table)))
              .label("cannabis", "CL0")
              .sensitive("group", "White")
              .drop("id", "ethnicity")
              .drop(range(table, "alcohol", "vsa"));
      case COMPAS ->
          FairData.from(table)
              .label("two_year_recid", 1)
              .sensitive("race", "Caucasian")
              .drop("is_recid", "is_violent_recid", "days_b_screening_arrest")
              .drop("decile_score", "score_text", "v_decile_score", "v_score_text");
      case ARRHYTHMIA -> FairData.from(table).label("class", 1).sensitive("sex");
      case GERMAN ->
          FairData.from(table)
              .label("credit", 1)
              .sensitiveBands("age", GERMAN_OLDER)
              .drop("personal-status");
    };
  }

  private static StringColumn isWhite(Table drug) {
    return StringColumn.create(
        "group",
        Arrays.stream(drug.numberColumn("ethnicity").asDoubleArray())
            .mapToObj(code -> code == DRUG_WHITE ? "White" : "other"));
  }

  private static String[] range(Table table, String first, String last) {
    return table
        .columnNames()
        .subList(table.columnIndex(first), table.columnIndex(last) + 1)
        .toArray(String[]::new);
  }

  static FairData adult(Table raw) {
    Table table = raw.where(complete(raw)).removeColumns("native-country");
    for (StringColumn column : table.stringColumns()) {
      if (!List.of("sex", "income").contains(column.name())) {
        int[] ranks = Spellings.categories(RawColumn.of(column), merged -> {}).codes();
        table.replaceColumn(DoubleColumn.create(column.name(), ranks));
      }
    }
    return frozen(builder(Dataset.ADULT, table).load());
  }

  private static Selection complete(Table table) {
    Selection rows = Selection.withRange(0, table.rowCount());
    for (Column<?> column : table.columns()) {
      rows = rows.andNot(column.isMissing());
    }
    return rows;
  }

  static FairData drug(Table table) {
    return unscaled(builder(Dataset.DRUG, table).load());
  }

  static FairData compas(Table raw) {
    Table table =
        raw.where(
            raw.numberColumn("days_b_screening_arrest")
                .isBetweenInclusive(-SCREENING_DAYS, SCREENING_DAYS)
                .and(raw.numberColumn("is_recid").isNotEqualTo(-1))
                .and(raw.stringColumn("c_charge_degree").isNotEqualTo("O"))
                .and(raw.stringColumn("score_text").isNotMissing())
                .and(raw.stringColumn("race").isIn("African-American", "Caucasian")));
    FairData data =
        builder(Dataset.COMPAS, table)
            .features("age_cat", "sex", "priors_count", "c_charge_degree")
            .load();
    List<String> kept =
        data.featureNames().stream()
            .filter(name -> !name.equals("sex=Female") && !name.equals("c_charge_degree=F"))
            .toList();
    return frozen(frozen(data).encodedBy(Encoding.asIs(kept, data.encoding().labels())));
  }

  static FairData arrhythmia(Table table) {
    String[] features =
        Arrays.stream(range(table, "age", "qrst-angle"))
            .filter(name -> !name.equals("sex"))
            .toArray(String[]::new);
    for (String name : features) {
      DoubleColumn column = DoubleColumn.create(name, table.numberColumn(name).asDoubleArray());
      table.replaceColumn(column.set(column.isMissing(), mode(column)));
    }
    return unscaled(builder(Dataset.ARRHYTHMIA, table).features(features).load());
  }

  /** Returns the commonest value, and the smallest if several are. */
  private static double mode(DoubleColumn column) {
    ColumnValues.Categories values =
        new ColumnValues.Numbers("", column.asDoubleArray()).asCategories();
    int[] counts = values.counts();
    int commonest =
        IntStream.range(0, counts.length).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
    return Double.parseDouble(values.levels().get(commonest));
  }

  /** Returns the encoded features as plain numbers, which no part of the data will rescale. */
  private static FairData frozen(FairData data) {
    return FairData.of(data.rows(), asIs(data), data.groupNames());
  }

  private static Encoding asIs(FairData data) {
    return Encoding.asIs(data.featureNames(), data.encoding().labels());
  }

  private static FairData unscaled(FairData data) {
    return frozen(data.encodedBy(asIs(data)));
  }
}
