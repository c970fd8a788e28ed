package io.github.fairdro.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import tech.tablesaw.api.Table;

/** One table is written in two forms. A model is trained on the first, and scores the second. */
class ScoringPropertyTest {
  private static final List<String> NAMES = List.of("sex", "income", "debt", "zone", "ok");
  private static final List<String> ZONES = List.of("NA", "EU", "far east", "it's");

  /** An applicant, whose debt is in tenths of a per cent, or negative if it is missing. */
  private record Applicant(String sex, int income, int debt, String zone, String ok) {}

  private enum Container {
    COMMAS,
    SEMICOLONS,
    TABS,
    R_TABLE,
    ARFF,
    XLS,
    XLSX
  }

  private record Form(
      Container container,
      Locale locale,
      String money,
      boolean percent,
      String missing,
      boolean footer) {
    static Form draw(Random random) {
      return new Form(
          any(random, List.of(Container.values())),
          any(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)),
          any(random, List.of("%d", "%,d", "EUR %,d", "%,d €", "%d euros")),
          random.nextBoolean(),
          any(random, List.of("", "?", "Exempt")),
          random.nextBoolean());
    }

    boolean isWorkbook() {
      return container == Container.XLS || container == Container.XLSX;
    }

    /** Tells whether 65% stands in the file, and not 0.65. */
    boolean showsPercent() {
      return percent && container != Container.ARFF;
    }
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<Applicant> applicants(Random random) {
    List<Applicant> all = new ArrayList<>();
    for (int row = 0; row < 40; row++) {
      boolean ok = row % 4 < 2;
      int debt = row % 13 == 12 ? -1 : (ok ? 50 : 300) + random.nextInt(450);
      int income = (ok ? 35_000 : 20_000) + random.nextInt(50_000);
      all.add(
          new Applicant(
              row % 2 == 0 ? "f" : "m", income, debt, any(random, ZONES), ok ? "yes" : "no"));
    }
    return all;
  }

  @Property(tries = 200, seed = "7")
  void theDecisionsAreTheSameOrAMessageNamesTheCause(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Applicant> applicants = applicants(random);
    Form training = Form.draw(random);
    Form scoring = Form.draw(random);
    Form plain = new Form(Container.COMMAS, Locale.US, "%d", false, "", false);
    // Some new files have one row, and so little to tell their form by.
    List<Applicant> some = applicants.subList(0, any(random, List.of(1, 40)));
    FairClassifier reference = fit(write(applicants, plain));
    EncodedRows expected = reference.encoding().encode(write(some, plain).table());

    FairClassifier model =
        settling(write(applicants, training), training, ScoringPropertyTest::fit);
    Path saved = Fixtures.file(new byte[0]);
    model.save(saved);
    FairClassifier loaded = FairClassifier.load(saved);
    Table table = write(some, scoring).table();

    String forms = training + " then " + scoring;
    if (training.showsPercent() && !scoring.showsPercent()) {
      assertThat(loaded.warnings(table))
          .as(forms)
          .anyMatch(line -> line.matches(".*\"debt\".*0.65%.*"));
      return;
    }
    Table settled =
        settling(
            write(some, scoring),
            scoring,
            file -> {
              loaded.predict(file.table());
              return file.table();
            });
    assertThat(loaded.encoding().encode(settled).x())
        .as(forms)
        .containsExactly(expected.x(), within(1e-9));
    assertThat(loaded.predict(settled).asList())
        .as(forms)
        .isEqualTo(reference.predict(write(some, plain).table()).asList());
  }

  /** Only a grouped number in text can be in doubt, and the call that is named must settle it. */
  private static <T> T settling(FairDataBuilder file, Form form, Function<FairDataBuilder, T> use) {
    try {
      return use.apply(file);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).as("%s", form).hasMessageContainingAll("is ambiguous", "decimalMark(");
      assertThat(form.money).contains("%,d");
      return use.apply(file.decimalMark(form.locale.equals(Locale.US) ? '.' : ','));
    }
  }

  private static FairClassifier fit(FairDataBuilder file) {
    FairDataBuilder builder = file.missing("?", "Exempt").label("ok", "yes").sensitive("sex");
    return FairDRO.hinge().radius(0.01).unconstrained().threads(1).fit(builder.load());
  }

  private static FairDataBuilder write(List<Applicant> applicants, Form form) throws IOException {
    return FairData.read(
        Fixtures.file(
            form.isWorkbook()
                ? workbook(applicants, form)
                : text(applicants, form).getBytes(UTF_8)));
  }

  private static String text(List<Applicant> applicants, Form form) {
    if (form.container == Container.ARFF) {
      return arff(applicants);
    }
    String separator =
        switch (form.container) {
          case COMMAS -> ",";
          case SEMICOLONS -> ";";
          case TABS -> "\t";
          default -> " ";
        };
    List<List<String>> lines = new ArrayList<>(List.of(NAMES));
    for (Applicant one : applicants) {
      String debt =
          form.percent
              ? String.format(form.locale, "%.1f%%", one.debt / 10.0)
              : String.format(form.locale, "%.3f", one.debt / 1000.0);
      List<String> line =
          new ArrayList<>(
              List.of(
                  one.sex,
                  String.format(form.locale, form.money, one.income),
                  one.debt < 0 ? form.missing : debt,
                  one.zone,
                  one.ok));
      if (form.container == Container.R_TABLE) {
        line.add(0, "row " + lines.size());
      }
      lines.add(line);
    }
    return lines.stream()
            .map(
                line ->
                    line.stream().collect(Collectors.joining('"' + separator + '"', "\"", "\"\n")))
            .collect(Collectors.joining())
        + (form.footer && applicants.size() > 1 ? "\nSource: the bank\n" : "");
  }

  private static String arff(List<Applicant> applicants) {
    StringBuilder text =
        new StringBuilder(
            """
            @relation applicants
            @attribute sex {f,m}
            @attribute income integer
            @attribute debt real
            @attribute zone {NA,EU,"far east","it's"}
            @attribute ok {yes,no}
            @data
            """);
    for (Applicant one : applicants) {
      Object debt = one.debt < 0 ? "?" : one.debt / 1000.0;
      text.append(
          String.format(
              Locale.ROOT, "%s,%d,%s,\"%s\",%s\n", one.sex, one.income, debt, one.zone, one.ok));
    }
    return text.toString();
  }

  private static byte[] workbook(List<Applicant> applicants, Form form) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = WorkbookFactory.create(form.container == Container.XLSX)) {
      book.createSheet("About").createRow(0).createCell(0).setCellValue("Invented rows");
      Sheet sheet = book.createSheet("Data");
      CellStyle share = book.createCellStyle();
      share.setDataFormat(book.createDataFormat().getFormat(form.percent ? "0.0%" : "0.000"));
      Row header = sheet.createRow(0);
      NAMES.forEach(name -> header.createCell(NAMES.indexOf(name)).setCellValue(name));
      for (Applicant one : applicants) {
        Row row = sheet.createRow(sheet.getLastRowNum() + 1);
        row.createCell(0).setCellValue(one.sex);
        row.createCell(1).setCellValue(one.income);
        Cell debt = row.createCell(2);
        debt.setCellStyle(share);
        if (one.debt < 0) {
          debt.setCellValue(form.missing);
        } else {
          debt.setCellValue(one.debt / 1000.0);
        }
        row.createCell(3).setCellValue(one.zone);
        row.createCell(4).setCellValue(one.ok);
      }
      if (form.footer) {
        sheet.createRow(sheet.getLastRowNum() + 2).createCell(0).setCellValue("Source: the bank");
      }
      book.write(bytes);
    }
    return bytes.toByteArray();
  }
}
