package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.encoding.TableSchema;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.MissingAdvice;
import io.github.fairdro.data.internal.file.MissingWords;
import io.github.fairdro.data.internal.file.NumberReader;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import io.github.fairdro.data.internal.file.Units;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.LabelledRows;
import io.github.fairdro.data.internal.roles.RowRoles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Reads a table as a model's training rows were read. No column is parsed that it does not use. */
final class NewRows {
  private final Encoding encoding;
  private final Table given;
  private final int[] positions;

  /** By the table's own column names, which may differ from the model's in case and spaces. */
  private final Map<String, ColumnReading> trained = new HashMap<>();

  private final Map<String, ColumnReading> found = new HashMap<>();
  private final RawTable table;

  NewRows(Encoding encoding, Table given) {
    this.encoding = encoding;
    this.given = given;
    RawTable written = RawTable.asWritten(given);
    ColumnNames names = written.names();
    this.positions = names.featurePositions(encoding.columns());
    Map<String, ColumnFormat> formats = new HashMap<>();
    Stream.concat(encoding.schema().readings().keySet().stream(), encoding.columns().stream())
        .filter(names::isUnique)
        .forEach(
            column -> {
              String own = written.columns().get(names.indexOf(column)).name();
              formats.put(own, encoding.formatOf(column));
              ColumnReading reading = encoding.schema().readings().get(column);
              if (reading != null) {
                trained.put(own, reading);
              }
            });
    this.table =
        written.map(
            cells ->
                formats.containsKey(cells.name()) ? like(cells, formats.get(cells.name())) : cells);
  }

  /** The model's missing words apply, and with them any that the user named for this table. */
  private static RawColumn like(RawColumn cells, ColumnFormat training) {
    MissingWords own = cells.format().missing();
    MissingWords missing =
        own.equals(MissingWords.DEFAULT) ? training.missing() : training.missing().plus(own);
    boolean verbatim = training.verbatim() && cells.numbers() == null;
    return cells.withFormat(cells.format().withMissing(missing).withVerbatim(verbatim));
  }

  EncodedRows encode() {
    List<ColumnValues> features =
        features(table, new NumberReader(table, new MissingAdvice(table), trained));
    return Encoder.encodeNew(
        encoding, withParsedCodes(features), new TableSchema(found, null), table.warnings());
  }

  FairData load() {
    RowRoles roles = encoding.schema().roles();
    if (roles == null) {
      throw refusal(
          "This model does not know how its labels and groups were made, since it was trained on"
              + " arrays or saved by the first release. Evaluate it on"
              + " FairData.from(table).label(...).sensitive(...).load().");
    }
    Set<String> notes = new LinkedHashSet<>();
    LabelledRows rows = new LabelledRows(table, present(roles, notes), trained, notes::add);
    Stream.concat(Stream.of(roles.label()), roles.sensitive().stream())
        .filter(rule -> rule instanceof Grouping.AtLeast || rule instanceof Grouping.Bands)
        .forEach(rule -> requireScaleOfTraining(rule.column(), rows));
    newNegativeLabel(rows.labels()).ifPresent(notes::add);
    List<ColumnValues> features = features(rows.table(), rows.numbers());
    SourceColumns source =
        new SourceColumns(
            table.origin(),
            features,
            List.of(),
            List.copyOf(notes),
            rows.table().droppedRows(),
            new TableSchema(found, roles));
    return source.encode(encoding, rows.groups().levels(), rows.cells(), rows.weights());
  }

  /** A cut at 0.5 or at 50 falls elsewhere when a per cent sign has come or gone. */
  private void requireScaleOfTraining(String column, LabelledRows rows) {
    RawColumn cells = rows.table().columns().get(table.names().indexOf(column));
    boolean percent = Units.areSame(rows.numbers().formatOf(cells).unit(), Units.PERCENT);
    if (percent == Units.areSame(encoding.formatOf(column).unit(), Units.PERCENT)) {
      return;
    }
    if (percent || Arrays.stream(rows.numbers().read(cells, "")).allMatch(v -> Math.abs(v) <= 1)) {
      throw refusal(
          "Column %s is cut at a number, and has %s here but %s in training, so 65%% may be 65 or"
              + " 0.65. Write it as in training, %s the %% sign.",
          quote(cells.name()),
          percent ? "percentages" : "bare numbers of at most 1",
          percent ? "bare numbers" : "percentages",
          percent ? "without" : "with");
    }
  }

  /** Of two values, one that training lacks would otherwise pass for the negative label. */
  private Optional<String> newNegativeLabel(Labels here) {
    Labels known = encoding.labels();
    boolean differs =
        here.hasOneNegative()
            && known.hasOneNegative()
            && Spellings.match(List.of(here.negative()), List.of(known.negative()))[0]
                == Spellings.UNKNOWN;
    return differs
        ? Optional.of(
            format(
                "The label %s has the value %s, unseen in training, which counts as %s.",
                quote(here.column()), quote(here.negative()), quote(known.negative())))
        : Optional.empty();
  }

  /** New rows need no weights, and no column that only served to drop rows. */
  private RowRoles present(RowRoles roles, Set<String> notes) {
    ColumnNames names = table.names();
    roles.required().forEach(names::indexOf);
    for (String column : roles.columns()) {
      if (!names.contains(column)) {
        notes.add(
            format(
                "These rows lack the column %s, so %s.",
                quote(column),
                column.equals(roles.weights())
                    ? "each weighs 1"
                    : "dropRows does not apply to it"));
      }
    }
    String weights = roles.weights();
    return new RowRoles(
        roles.label(),
        roles.sensitive(),
        weights != null && names.contains(weights) ? weights : null,
        roles.filters().stream().filter(filter -> names.contains(filter.column())).toList());
  }

  private List<ColumnValues> features(RawTable rows, NumberReader numbers) {
    List<ColumnValues> features = new ArrayList<>();
    for (int position : positions) {
      RawColumn cells = rows.columns().get(position);
      ColumnFormat format;
      if (encoding.codes().get(features.size()) instanceof ColumnCode.OneHot) {
        features.add(Spellings.categories(cells, merged -> {}));
        // Whoever typed a table's column has already decided what is missing in it.
        format =
            cells.type() == null
                ? cells.format()
                : cells.format().withMissing(MissingWords.DEFAULT);
      } else {
        features.add(new ColumnValues.Numbers(cells.name(), numbers.read(cells, "")));
        format = numbers.formatOf(cells);
      }
      found.put(cells.name(), new ColumnReading(format, null));
    }
    return features;
  }

  /** A file may spell the category 1.5 as 1,5, so the table's parsed values get a second try. */
  private List<ColumnValues> withParsedCodes(List<ColumnValues> features) {
    List<ColumnValues> best = new ArrayList<>(features);
    for (int k = 0; k < best.size(); k++) {
      if (encoding.codes().get(k) instanceof ColumnCode.OneHot code
          && !encoding.formatOf(code.column()).verbatim()
          && given.column(positions[k]) instanceof NumericColumn<?> numeric
          && !areKnown(best.get(k), code)) {
        RawColumn cells = RawColumn.of(numeric);
        ColumnValues parsed = Spellings.categories(cells, merged -> {});
        if (areKnown(parsed, code) && parsed.missingCount() == best.get(k).missingCount()) {
          best.set(k, parsed);
        }
      }
    }
    return best;
  }

  private static boolean areKnown(ColumnValues column, ColumnCode.OneHot code) {
    return Arrays.stream(Spellings.match(column.asCategories().levels(), code.categories()))
        .noneMatch(index -> index == Spellings.UNKNOWN);
  }
}
