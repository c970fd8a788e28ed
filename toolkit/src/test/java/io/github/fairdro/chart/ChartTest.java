package io.github.fairdro.chart;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ChartTest {
  private static final Table RESULTS =
      Table.create(
          StringColumn.create("method", "a", "b", "a", "b"),
          StringColumn.create("set", "one", "one", "two", "two"),
          DoubleColumn.create("size", 100, 10, 10, 100),
          DoubleColumn.create("time", 4, 2, 1, NaN),
          DoubleColumn.create("sd", 0.5, 3, 0.25, NaN));

  @Test
  void aPointIsDrawnWhereTheTickLabelsSay() {
    Svg svg =
        Svg.of(
            Chart.of("")
                .xRange(0, 10)
                .logY()
                .yRange(1, 1000)
                .arrow("", 2, 10, 8, 100)
                .color(Hue.RED));
    double[] start = svg.startOfPath("#d55e00");
    assertThat(start[0]).isCloseTo(svg.position("2", "x") + 3.8, within(1.5));
    assertThat(start[1])
        .isCloseTo(svg.position("100", "y") * 2 - svg.position("1,000", "y") - 4.4, within(1.5));
  }

  @Test
  void degenerateSeriesGiveAPictureWithAxes() {
    double[][] cases = {
      {},
      {1},
      {0},
      {NaN},
      {3, 3},
      {1, NaN, 2},
      {-1, 0, 5},
      {1e-12, 2e-12},
      {1e15, 1e15 + 1},
      {1, Double.POSITIVE_INFINITY},
      {-Double.MAX_VALUE, Double.MAX_VALUE},
      {1e-200, 1e200}
    };
    for (double[] v : cases) {
      Chart chart =
          Chart.of("odd")
              .line("line", v, v)
              .steps("steps", v, v)
              .band("band", v, v, v)
              .errorBars("errors", v, v, v, v)
              .bars("bars", v, v)
              .horizontal("level", NaN)
              .boundary("none", new double[2], 1);
      for (Chart each :
          List.of(
              chart,
              chart.logX().logY(),
              chart.equalScales(),
              Chart.of("odd").histogram("h", v, 5))) {
        assertThat(each.svg()).doesNotContain("NaN", "Infinity");
        assertThat(Svg.of(each).texts()).contains("odd").hasSizeGreaterThan(4);
      }
    }
  }

  @Test
  void usersTextStaysText() {
    String hostile = "$<b>\"5%\" & #'x'</b>$";
    Chart chart =
        Chart.of(hostile).x(hostile).y(hostile).bars(hostile, List.of(hostile), new double[] {1});
    assertThat(Svg.of(chart).texts()).filteredOn(hostile::equals).hasSize(5);
    assertThat(Svg.of(Chart.of("a\0b")).texts()).contains("a\uFFFDb");
    String address = chart.html().replaceAll(".*utf-8,|\">$", "");
    assertThat(address).doesNotContain("\"", "<", "#", "&");
    assertThat(URLDecoder.decode(address, StandardCharsets.UTF_8)).isEqualTo(chart.svg());
  }

  @Test
  void theDefaultLocaleChangesNothing() {
    Chart chart =
        Chart.of("t").band("b", new double[] {0, 0.5}, new double[2], new double[] {1, 2000});
    String plain = chart.svg();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(chart.svg()).isEqualTo(plain);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aTableGivesOneSortedSeriesAName() {
    Chart chart = Charts.timing(Series.of(RESULTS, "size", "time").error("sd").by("method"));
    assertThat(chart.layers().get(0).y()).startsWith(0.75, 3.5, 4.5, 1.25);
    assertThat(chart.layers().get(1).x()).containsExactly(10, 100);
    assertThat(chart.layers().stream().map(Layer::hue).distinct())
        .containsExactly(Hue.BLACK, Hue.RED);
    assertThat(Svg.of(chart).texts()).containsOnlyOnce("a", "b", "size", "time", "100");
    assertThat(Svg.of(Chart.of("").bars(Series.of(RESULTS, "set", "time").by("method"))).texts())
        .containsOnlyOnce("one", "two");
  }

  @Test
  void aHistogramCountsEveryFiniteValue() {
    Layer bars = Chart.of("").histogram("", new double[] {0, 0.1, 0.2, 1, NaN}, 2).layers().get(0);
    assertThat(new double[] {bars.y()[1], bars.y()[6]}).containsExactly(3, 1);
  }

  @Test
  void savesByTheNamesEnding(@TempDir Path folder) throws Exception {
    Chart chart =
        Chart.of("").size(300, 200).horizontal("", 0.5).line("", x -> 0.5, 0, 1).color(Hue.GREEN);
    chart.save(folder.resolve("a.svg"));
    chart.save(folder.resolve("a.PNG"));
    assertThat(Files.readString(folder.resolve("a.svg"))).isEqualTo(chart.svg());
    BufferedImage image = ImageIO.read(folder.resolve("a.PNG").toFile());
    assertThat(image.getRGB(300, 0, 1, 400, null, 0, 1)).contains(0xFF009E73, 0xFFFFFFFF);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.save(folder.resolve("a.gif")))
        .withMessageContaining(".svg or .png");
  }

  @Test
  void badInputIsNamed() {
    Chart chart = Chart.of("");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.line("l", new double[2], new double[3]))
        .withMessageContaining("2 values of x but 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.xRange(0, 1).logX())
        .withMessageContaining("above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.boundary("m", new double[3], 0))
        .withMessageContaining("\"m\" has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Series.of(RESULTS, "size", "tme"))
        .withMessageContaining("[method, set, size, time, sd]");
  }

  @Test
  void aMissingFontNamesThePackage(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            DrawingProgram.class.getName());
    java.environment().put("FONTCONFIG_FILE", folder.resolve("fonts.conf").toString());
    byte[] output = java.redirectErrorStream(true).start().getInputStream().readAllBytes();
    // Only Linux finds its fonts through fontconfig; elsewhere the chart is drawn.
    assertThat(new String(output, StandardCharsets.UTF_8))
        .contains(System.getProperty("os.name").equals("Linux") ? "fonts-dejavu-core" : "<svg");
  }

  static final class DrawingProgram {
    public static void main(String[] args) {
      System.out.println(Chart.of("t").svg());
    }

    private DrawingProgram() {}
  }
}
