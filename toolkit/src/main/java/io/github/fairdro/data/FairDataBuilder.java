package io.github.fairdro.data;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.DecimalMark;
import io.github.fairdro.data.internal.file.MissingWords;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import io.github.fairdro.data.internal.file.ReadOptions;
import io.github.fairdro.data.internal.file.TableConverter;
import io.github.fairdro.data.internal.file.TableReader;
import io.github.fairdro.data.internal.roles.ColumnRoles;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.RowFilter;
import io.github.fairdro.data.internal.roles.RowRoles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Says what the columns of a file or table are for, and then loads it.
 *
 * <p>A builder is immutable: each call returns a copy. Names and values are matched whatever their
 * letter case and surrounding spaces. A file's encoding, separator, header and number format are
 * detected; where one is in doubt, loading stops and names the option that settles it.
 */
public final class FairDataBuilder {
  private final @Nullable Path file;
  private final @Nullable Table table;

  // Set only on a fresh copy, before it is returned.
  private @Nullable Grouping label;
  private List<Grouping> sensitive = List.of();
  private @Nullable String weights;
  private @Nullable List<String> features;
  private List<String> dropped = List.of();
  private List<String> categorical = List.of();
  private List<String> verbatim = List.of();
  private List<RowFilter> filters = List.of();
  private @Nullable MissingWords missing;
  private @Nullable DecimalMark mark;
  private @Nullable Charset charset;
  private char separator;
  private int headerLine;
  private List<String> names = List.of();
  private @Nullable String sheet;

  FairDataBuilder(@Nullable Path file, @Nullable Table table) {
    this.file = file;
    this.table = table;
  }

  private FairDataBuilder with(Consumer<FairDataBuilder> change) {
    FairDataBuilder copy = new FairDataBuilder(file, table);
    copy.label = label;
    copy.sensitive = sensitive;
    copy.weights = weights;
    copy.features = features;
    copy.dropped = dropped;
    copy.categorical = categorical;
    copy.verbatim = verbatim;
    copy.filters = filters;
    copy.missing = missing;
    copy.mark = mark;
    copy.charset = charset;
    copy.separator = separator;
    copy.headerLine = headerLine;
    copy.names = names;
    copy.sheet = sheet;
    change.accept(copy);
    return copy;
  }

  private FairDataBuilder withFileOption(String option, Consumer<FairDataBuilder> change) {
    if (file == null) {
      throw refusal("%s(...) says how to read a file, but this is a table. Leave it out.", option);
    }
    return with(change);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /**
   * Names the label's column, and the value (text, a number or a boolean) that is the label +1. All
   * other values are −1, and rows without a label are dropped.
   */
  public FairDataBuilder label(String column, Object positiveValue) {
    return with(copy -> copy.label = Grouping.OneValue.of(column, positiveValue));
  }

  /**
   * Makes the label +1 where a column's number is at least a threshold, and −1 where it is below.
   * For a threshold of 10, the two are named "at least 10" and "below 10".
   */
  public FairDataBuilder labelAtLeast(String column, double threshold) {
    return with(copy -> copy.label = new Grouping.AtLeast(column, threshold));
  }

  /**
   * Makes each value of a column a group, in sorted order, up to 64 groups. A further call crosses
   * the columns, as in "Female × Black". Rows without a group are dropped.
   */
  public FairDataBuilder sensitive(String column) {
    return sensitive(new Grouping.EachValue(column));
  }

  /** Makes one value of a column group 1, and all the rest group 0. A further call crosses. */
  public FairDataBuilder sensitive(String column, Object value) {
    return sensitive(Grouping.OneValue.of(column, value));
  }

  /**
   * Makes bands of a column's numbers the groups, in ascending order. Each cut starts a band: the
   * cuts 25 and 60 give "age below 25", "age 25 to below 60" and "age 60 and over". A band without
   * rows is no group. A further call crosses.
   */
  public FairDataBuilder sensitiveBands(String column, double... cuts) {
    return sensitive(Grouping.Bands.of(column, cuts));
  }

  private FairDataBuilder sensitive(Grouping grouping) {
    return with(copy -> copy.sensitive = join(sensitive, List.of(grouping)));
  }

  /** Takes the rows' weights from a column of numbers, 0 or more. By default every row weighs 1. */
  public FairDataBuilder weights(String column) {
    return with(copy -> copy.weights = column);
  }

  /**
   * Names feature columns, in order. By default they are all but the label, the sensitive columns
   * and the weights.
   */
  public FairDataBuilder features(String... columns) {
    List<String> earlier = Objects.requireNonNullElse(features, List.of());
    return with(copy -> copy.features = join(earlier, List.of(columns)));
  }

  /** Leaves columns out of the features. */
  public FairDataBuilder drop(String... columns) {
    return with(copy -> copy.dropped = join(dropped, List.of(columns)));
  }

  /** Takes feature columns as categories, even if they look like numbers, dates or identifiers. */
  public FairDataBuilder categorical(String... columns) {
    return with(copy -> copy.categorical = join(categorical, List.of(columns)));
  }

  /**
   * Takes columns as categories whose values are kept exactly as written, so that 038 and 38, or a1
   * and A1, stay apart. It applies to a label or a sensitive column too.
   */
  public FairDataBuilder verbatim(String... columns) {
    return with(copy -> copy.verbatim = join(verbatim, List.of(columns)));
  }

  /**
   * Sets the words that stand for a missing value in every column, in any letter case. They replace
   * the default words, which are ?, NA, N/A, #N/A, null, NaN, a lone full stop, &lt;NA&gt;, \N and
   * #NULL!. So {@code missing()} makes NA a value like any other. An empty cell is always missing,
   * and a word such as "-999" stands for that number however it is spelt.
   */
  public FairDataBuilder missing(String... words) {
    return with(copy -> copy.missing = new MissingWords(List.of(words)));
  }

  /**
   * Leaves out the rows in which a column has one of some values (text, numbers or booleans). The
   * value "" stands for any missing value. A further call leaves out more.
   */
  public FairDataBuilder dropRows(String column, Object... values) {
    RowFilter filter = new RowFilter(column, Arrays.stream(values).map(Words::spell).toList());
    return with(copy -> copy.filters = join(filters, List.of(filter)));
  }

  /** Sets the decimal mark, '.' or ','; the other one then groups thousands. */
  public FairDataBuilder decimalMark(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw refusal("The decimal mark is '%s'. Give '.' or ','.", decimalMark);
    }
    return with(copy -> copy.mark = decimalMark == '.' ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /** Sets the file's encoding. By default it is UTF-8, UTF-16 or Windows-1252, as detected. */
  public FairDataBuilder charset(Charset fileCharset) {
    return withFileOption("charset", copy -> copy.charset = fileCharset);
  }

  /** Sets the file's separator; ' ' means runs of spaces. By default it is detected. */
  public FairDataBuilder separator(char fieldSeparator) {
    if ("\"\n\r\0".indexOf(fieldSeparator) >= 0) {
      throw refusal("A quote, a line end or NUL cannot be the separator. Give another character.");
    }
    return withFileOption("separator", copy -> copy.separator = fieldSeparator);
  }

  /** Sets the line of the file's header, from 1. By default a title above it is detected. */
  public FairDataBuilder headerLine(int line) {
    if (line < 1) {
      throw refusal("The header's line is %d. Count from 1, or use names(...) if none.", line);
    }
    return withFileOption("headerLine", copy -> copy.headerLine = line);
  }

  /** Names all the columns of a file without a header; with {@link #headerLine}, renames them. */
  public FairDataBuilder names(String... columns) {
    return withFileOption("names", copy -> copy.names = List.of(columns));
  }

  /**
   * Chooses a sheet of an Excel workbook. The default is the first with the label and the sensitive
   * columns, or else the first with a table.
   */
  public FairDataBuilder sheet(String name) {
    return withFileOption("sheet", copy -> copy.sheet = name);
  }

  /**
   * Reads the rows and learns their encoding.
   *
   * @throws IllegalArgumentException if the data cannot be read with certainty, or is past a limit
   */
  public FairData load() {
    if (label == null) {
      throw refusal("No label is named. Call label(column, positiveValue) before load().");
    }
    if (sensitive.isEmpty()) {
      throw refusal("No sensitive column is named. Call sensitive(column) before load().");
    }
    RowRoles rows = new RowRoles(label, sensitive, weights, filters);
    ColumnRoles roles = new ColumnRoles(rows, features, dropped, categorical);
    return withinHeap(() -> new DataLoader(read(rows.required()), roles).data());
  }

  /**
   * Reads all the rows and columns as a table, such as one for a model to score. It needs no label
   * and no sensitive column. Columns of numbers are numeric, and missing values are marked as such.
   * A column whose numbers are in doubt stays text.
   *
   * <p>The table remembers the file's cells, also when it is filtered or sorted. A model reads
   * those as it read its training rows, and writes them out as they were typed.
   */
  public Table table() {
    String name = table != null ? table.name() : String.valueOf(path().getFileName());
    return withinHeap(() -> TableConverter.of(name, RowFilter.apply(filters, read(List.of()))));
  }

  private Path path() {
    return Objects.requireNonNull(file);
  }

  private RawTable read(List<String> expected) {
    RawTable raw =
        table != null
            ? RawTable.of(table)
            : TableReader.read(
                path(), new ReadOptions(charset, separator, headerLine, names, expected, sheet));
    RawTable written = table == null || verbatim.isEmpty() ? raw : RawTable.asWritten(table);
    ColumnNames found = raw.names();
    Map<String, RawColumn> asTyped = new HashMap<>();
    for (String name : verbatim) {
      RawColumn cells = written.columns().get(found.indexOf(name));
      asTyped.put(cells.name(), cells.withFormat(cells.format().withVerbatim(true)));
    }
    return raw.map(cells -> withOptions(asTyped.getOrDefault(cells.name(), cells)));
  }

  private RawColumn withOptions(RawColumn cells) {
    ColumnFormat format = mark == null ? cells.format() : cells.format().withMark(mark);
    return cells.withFormat(missing == null ? format : format.withMissing(missing));
  }

  private <T> T withinHeap(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw DataLimits.noRoom(file == null ? "this table's features" : "the data of " + file);
    }
  }
}
