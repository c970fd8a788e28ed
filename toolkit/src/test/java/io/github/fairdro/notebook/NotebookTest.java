package io.github.fairdro.notebook;

import static io.github.fairdro.notebook.Notebook.check;
import static io.github.fairdro.notebook.Notebook.checkAtMost;
import static io.github.fairdro.notebook.Notebook.checkClose;
import static io.github.fairdro.notebook.Notebook.show;
import static io.github.fairdro.notebook.Notebook.slider;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.chart.Chart;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class NotebookTest {
  private final List<String> outputs = new ArrayList<>();
  private final Screen screen =
      new Screen() {
        @Override
        public String show(String html) {
          outputs.add(html);
          return Integer.toString(outputs.size() - 1);
        }

        @Override
        public void update(String id, String html) {
          outputs.set(Integer.parseInt(id), html);
        }
      };

  @BeforeEach
  void connect() {
    Notebook.connect(screen);
  }

  @Test
  void aCheckThatHoldsShowsItsNumbers() {
    checkClose("a third", 1.0 / 3, 0.3333, 1e-4);
    checkAtMost("small", 0.1, 0.1);
    assertThat(outputs.get(0)).contains("✓", "0.333333333 against 0.3333, tolerance 0.0001");
    assertThat(outputs.get(1)).contains("0.1 ≤ 0.1");
  }

  @Test
  void aCheckThatFailsThrowsAndShowsNoTick() {
    assertThatThrownBy(() -> check("it rains", false)).hasMessageContaining("it rains");
    assertThatThrownBy(() -> checkClose("c", 1, 1.1, 0.05)).hasMessageContaining("1 against 1.1");
    assertThatThrownBy(() -> checkClose("c", Double.NaN, 1, 9)).hasMessageContaining("undefined");
    assertThatThrownBy(() -> checkAtMost("c", Double.NaN, 1)).isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> checkAtMost("c", 2, 1)).hasMessageContaining("2 against 1");
    assertThat(outputs).isEmpty();
  }

  @Test
  void usersTextStaysText() {
    String tag = "<i>x";
    show(
        tag,
        Table.create(StringColumn.create(tag, tag)),
        Map.of(tag, tag),
        List.of(tag + "\n" + tag));
    check(tag, true);
    slider(tag, List.of(tag), value -> Frame.of(Chart.of(tag)).figure(tag, tag));
    Notebook.progress().accept(tag);
    assertThat(outputs)
        .hasSize(4)
        .allSatisfy(html -> assertThat(html).doesNotContain(tag).contains("&lt;i&gt;x"));
  }

  @Test
  void numbersAreReadableAndLongTablesSayWhatIsLeftOut() {
    show(new double[] {1.23456, -1e-7, 123456.7}, (Object) new int[][] {{1}, {2, 3}});
    show(Table.create(DoubleColumn.create("x", 0.5, 0.125, Double.NaN)));
    show(IntColumn.create("n", IntStream.range(0, 1500)));
    assertThat(outputs.get(0)).contains("[1.235, −1e−7, 123,457]", "[[1], [2, 3]]");
    assertThat(outputs.get(1)).contains("<td>0.500</td>", "<td>0.125</td>", "<td>–</td>");
    assertThat(outputs.get(2)).contains("The first 60 of 1,500 rows.");
  }

  @Test
  void anUndefinedGapIsNotShownAsZero() {
    FairData data =
        FairData.of(new double[][] {{0}, {1}, {2}}, new int[] {0, 0, 1}, new int[] {0, 1, 0});
    show(Audit.of(new double[] {1}, -0.5).evaluate(data));
    assertThat(outputs.get(0)).contains(">0.6667<", ">undefined<");
  }

  @Test
  void aSliderHoldsEveryFrameInOrder() {
    slider("ρ", new double[] {0, 0.25}, rho -> Frame.of().figure("twice", 2 * rho));
    assertThat(outputs.get(0)).containsSubsequence("ρ = 0<", ">0<", "ρ = 0.25<", ">0.5<");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("ρ", new double[0], rho -> rho))
        .withMessageContaining("1 to 100");
  }

  @Test
  void aSliderWithoutScriptsShowsItsOpeningFrameFirst() {
    slider("ρ", new double[] {0, 1, 2}, 1, rho -> rho);
    assertThat(outputs.get(0))
        .containsSubsequence("data-start=\"1\"", "ρ = 1<", "ρ = 2<", "ρ = 0<");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("ρ", new double[] {0, 1}, 3, rho -> rho))
        .withMessageContaining("cannot open at 3");
  }

  @Test
  void aLastExpressionIsDrawnAsShowDrawsItButPlainValuesAreLeftToTheKernel() {
    Table table = Table.create(StringColumn.create("<b>", "x"));
    show(table);
    assertThat(Notebook.htmlOf(table)).contains(outputs.get(0));
    assertThat(Notebook.htmlOf(3)).isEmpty();
    assertThat(Notebook.htmlOf(null)).isEmpty();
  }

  @Test
  void progressKeepsOneLineAndAlwaysShowsTheEnd() {
    AtomicLong now = new AtomicLong();
    ProgressLine line = new ProgressLine(screen, now::get);
    line.accept("first");
    line.accept("too soon");
    assertThat(outputs).singleElement().asString().contains("first");
    now.set(Duration.ofSeconds(1).toNanos());
    line.accept("later");
    assertThat(outputs).singleElement().asString().contains("later");
    line.accept(new Progress("done", 0.2, 0.2, 1, Duration.ZERO));
    assertThat(outputs).singleElement().asString().contains("value=\"100\"", "best 0.2000");
  }
}
