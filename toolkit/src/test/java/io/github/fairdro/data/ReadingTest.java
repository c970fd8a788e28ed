package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.column;
import static io.github.fairdro.data.Fixtures.file;
import static io.github.fairdro.data.Fixtures.read;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;

class ReadingTest {
  private static final String BOM = "\uFEFF";
  private static final String CLEAN =
      """
      income,city,sex,repaid
      1000.5,Köln,f,yes
      3000.5,Paris,m,no
      1000.5,Paris,m,yes
      3000.5,Köln,f,no
      """;
  private static final String SEMICOLONS = CLEAN.replace(',', ';');

  private static Arguments text(String name, String text) {
    return arguments(name, text.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static Stream<Arguments> forms() throws IOException {
    String commas = SEMICOLONS.replace('.', ',');
    return Stream.of(
        text("clean", CLEAN),
        text("byte-order mark", BOM + CLEAN),
        text("byte-order mark before a quote", BOM + CLEAN.replace("income", "\"income\"")),
        arguments("UTF-16LE", (BOM + CLEAN).getBytes(UTF_16LE)),
        arguments("UTF-16BE", (BOM + CLEAN).getBytes(UTF_16BE)),
        arguments("UTF-16LE, unmarked", CLEAN.getBytes(UTF_16LE)),
        arguments("UTF-16BE, unmarked", CLEAN.getBytes(UTF_16BE)),
        arguments("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        arguments("gzip", gzip(CLEAN.getBytes(UTF_8))),
        arguments("gzip of UTF-16", gzip((BOM + SEMICOLONS).getBytes(UTF_16LE))),
        text("separate accents", CLEAN.replace("ö", "o\u0308")),
        text("semicolons", SEMICOLONS),
        text("tabs", CLEAN.replace(',', '\t')),
        text("bars", CLEAN.replace(',', '|')),
        text("single spaces", CLEAN.replace(',', ' ')),
        text("runs of spaces", CLEAN.replace(",", "    ").indent(2).replace("\n", "  \n")),
        text("spaces and decimal commas", commas.replace(";", "  ")),
        text("spaces and quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(",", "   ")),
        text("decimal commas", commas),
        text("quoted decimal commas", CLEAN.replaceAll("(\\d+)\\.5", "\"$1,5\"")),
        text("thousands commas", CLEAN.replaceAll("(\\d)000\\.5", "\"$1,000.5\"")),
        text("thousands points", commas.replace("000", ".000")),
        text("thousands spaces", commas.replace("000", "\u202F000")),
        text("thousands apostrophes", SEMICOLONS.replace("000", "'000")),
        text("currency", CLEAN.replaceAll("(\\d)000", "\\$$1000")),
        text("exponents", CLEAN.replace("000.5", ".0005E+3")),
        text("Windows line ends", CLEAN.replace("\n", "\r\n")),
        text("old Mac line ends", CLEAN.replace('\n', '\r')),
        text("mixed line ends", CLEAN.replace("yes\n", "yes\r\n").replace("no\n", "no\r")),
        text("no last line end", CLEAN.strip()),
        text("title", "Loans, as of 2024\n\n" + CLEAN),
        text("padded title", "Loans,,,\nExported,today,,\n,,,\n" + CLEAN),
        text("Excel's separator line", "sep=;\n" + SEMICOLONS),
        text("empty rows", "\n" + CLEAN.replace("no\n", "no\n\n  \n,,,\n")),
        text("trailing separator", CLEAN.replace("\n", ",\n")),
        text("trailing separator on rows", CLEAN.replaceAll("(yes|no)\n", "$1,\n")),
        text("trailing separator on header", CLEAN.replace("repaid", "repaid,")),
        text("quotes and spaces", CLEAN.replaceAll("[^,\n]+", " \"$0\" ")),
        text("spaces around values", CLEAN.replace(",", " ,\u00A0")),
        text("letter case", CLEAN.replace("sex,repaid", "SEX, Repaid ").replace("m,yes", "m,YES")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void everyFormOfAFileGivesTheSameValues(String form, byte[] bytes) {
    FairDataBuilder builder = FairData.read(file(bytes));
    assertIsTheCleanData(builder);
    Table table = builder.table();
    assertThat(table.columnCount()).as(form).isEqualTo(4);
    assertThat(table.doubleColumn("income")).containsExactly(1000.5, 3000.5, 1000.5, 3000.5);
  }

  static void assertIsTheCleanData(FairDataBuilder builder) {
    FairData data = builder.label("repaid", "yes").sensitive("sex").load();
    assertThat(data.featureNames()).containsExactly("income", "city=Köln", "city=Paris");
    assertThat(data.rows().x())
        .containsExactly(new double[] {-1, 1, 0, 1, 0, 1, -1, 0, 1, 1, 1, 0}, within(1e-12));
    assertThat(data.encoding().interceptInUserUnits(new double[] {1, 0, 0}, 0))
        .isCloseTo(-2.0005, within(1e-12));
    assertThat(Fixtures.labels(data)).containsExactly(1, -1, 1, -1);
    assertThat(Fixtures.groups(data)).containsExactly("f", "m", "m", "f");
  }

  @Test
  void aFileWithoutAHeaderAsksForNamesAndTakesThem() {
    String[] names = {"income", "city", "sex", "repaid"};
    FairDataBuilder bare = read(CLEAN.substring(CLEAN.indexOf('\n') + 1));
    assertRefused(bare::table, "no header", "line 1", "names(...)");
    assertIsTheCleanData(bare.names(names));
    assertIsTheCleanData(read(CLEAN).names(names));
    assertIsTheCleanData(
        read("\"a\" title\n" + CLEAN.replace("city", "c")).headerLine(2).names(names));
    assertRefused(bare.names("a", "b", "c")::table, "Line 1", "4 fields", "3 column names");
  }

  @Test
  void numbersMayBeColumnNames() {
    FairDataBuilder years = read("2020,2021,g,y\n1,2,a,1\n3,4,b,0\n");
    assertThat(years.label("y", 1).sensitive("g").load().featureNames())
        .containsExactly("2020", "2021");
    assertThat(years.headerLine(1).table().rowCount()).isEqualTo(2);
  }

  @Test
  void quotedFieldsKeepTheirBreaksAndLinesAreStillCounted() {
    String text =
        "note,x,g,y\r\n\"a, \"\"b\"\"\r\nc\",1,m,1\r\n\r\n#5\" nail,2,f,0\r\nd,oops,f,1\r\n";
    assertThat(read(text).table().stringColumn("note"))
        .containsExactly("a, \"b\"\nc", "#5\" nail", "d");
    assertRefused(read(text).label("y", 1).sensitive("g")::load, "\"oops\" in line 6");
  }

  @Test
  void aBrokenRowIsNamedAndNeverSkipped() {
    assertRefused(read(CLEAN + "1,Paris\n")::table, "Line 6", "2 fields", "4 column names");
    assertRefused(read(CLEAN + "1,Paris,TX,m,no\n").headerLine(1)::table, "Line 6", "5 fields");
    assertRefused(read(CLEAN.replace("m,no", "m,\"no"))::table, "Line 3", "quote");
    assertRefused(read(CLEAN.replace("m,no", "\"m\"x,no"))::table, "Line 3", "quote");
  }

  @Test
  void anAmbiguousNumberIsSettledByOtherColumnsOrByTheOption() {
    FairDataBuilder doubtful = column(';', "1.234", "5.678");
    assertRefused(doubtful::load, "\"1.234\" in line 2", "1.234 or 1234", "decimalMark");
    assertThat(doubtful.decimalMark(',').table().intColumn("x")).containsExactly(1234, 5678);
    assertThat(doubtful.decimalMark('.').table().doubleColumn("x")).containsExactly(1.234, 5.678);
    assertThat(read("x;z\n1.234;0,5\n").table().intColumn("x")).containsExactly(1234);
    assertThat(read("x;z\n1.234;0.5\n").table().doubleColumn("x")).containsExactly(1.234);
    assertThat(column(',', "1,234", "12,34,567").table().intColumn("x"))
        .containsExactly(1234, 1234567);
    assertThat(column('\t', "1.234", "5").table().doubleColumn("x")).containsExactly(1.234, 5.0);
    assertRefused(column('\t', "1,234", "5")::load, "ambiguous");
    assertRefused(
        read("x,choices,g,y\n1.234,\"1,2\",a,1\n").label("y", 1).sensitive("g")::load, "ambiguous");
    assertRefused(FairData.from(doubtful.table()).label("y", 1).sensitive("g")::load, "ambiguous");
    assertRefused(column(';', "1.5", "2,5")::load, "mixes decimal marks", "line 3");
    assertRefused(column(',', "12%", "0.12")::load, "mixes units", "line 2", "line 3");
  }

  @Test
  void anotherCodePageIsNotGuessed() {
    Charset cyrillic = Charset.forName("windows-1251");
    FairDataBuilder builder = FairData.read(file("a,b\n1,x\n2,Москва\n".getBytes(cyrillic)));
    assertRefused(builder::table, "Line 3", "charset(");
    assertThat(builder.charset(cyrillic).table().stringColumn("b")).containsExactly("x", "Москва");
    byte[] mixed = CLEAN.getBytes(UTF_8);
    mixed[mixed.length - 2] = (byte) 0xF6;
    assertRefused(FairData.read(file(mixed))::table, "Line 5", "not UTF-8");
  }

  @Test
  void anySeparatorCanBeGiven() {
    assertIsTheCleanData(read(CLEAN.replace(',', '^')).separator('^'));
  }

  @Test
  void repeatedAndMissingNamesLoseNoColumn() {
    Table table = read(",a,A,a\n0,1,2,1\n1,3,4,3\n").table();
    assertThat(table.columnNames()).containsExactly("column 1", "a", "A (2)");
  }

  @Test
  void aTableKeepsIdentifiersToTheDigit() {
    Table table =
        read("zip,card,big,n\n01234,12345678901234567890,3000000000,?\n2,1,1,2\n").table();
    assertThat(table.types())
        .containsExactly(ColumnType.STRING, ColumnType.STRING, ColumnType.LONG, ColumnType.INTEGER);
    assertThat(table.getString(0, "card")).isEqualTo("12345678901234567890");
    assertThat(table.column("n").isMissing(0)).isTrue();
  }

  @Test
  void aFileOfOneColumnIsRead() {
    assertThat(read("city\nNew York\nParis\nRome\n").table().stringColumn("city"))
        .containsExactly("New York", "Paris", "Rome");
  }

  @Test
  void whatIsNoTableIsRefused(@TempDir Path folder) throws IOException {
    assertRefused(FairData.read(folder.resolve("none.csv"))::table, "no file", "none.csv");
    assertRefused(FairData.read(folder)::table, "folder");
    assertRefused(read("")::table, "empty");
    assertRefused(read("a,b\n")::table, "no rows");
    assertRefused(read(CLEAN).headerLine(99)::table, "ends before line 99");
    assertRefused(FairData.read(file(new byte[] {1, 2, 3, 4, 5, 6, 7}))::table, "not a text file");
    byte[] packed = gzip(CLEAN.getBytes(UTF_8));
    assertRefused(FairData.read(file(Arrays.copyOf(packed, packed.length - 9)))::table, "gzip");
  }
}
