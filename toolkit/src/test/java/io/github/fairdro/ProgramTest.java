package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.testing.Reference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramTest {
  private static final FairData FOUR_ROWS =
      FairData.of(
          new double[][] {{0, 1}, {3, 1}, {1, 0}, {2, -1.5}},
          new int[] {0, 0, 1, 1},
          new int[] {0, 1, 0, 1});

  @TempDir Path folder;

  @Test
  void theEpsProgramHasThePapersBinaries() {
    FairData data = Generators.zafar(50, 2, 1);
    int positives = data.count(0, 1) + data.count(1, 1);
    Program program = FairDRO.eps().program(data);
    assertThat(program.binaryCount()).isEqualTo(50 + 2 * positives);
    assertThat(FairDRO.eps().unconstrained().program(data).binaryCount()).isEqualTo(50);
    // With every cell in reach, the paper counts 8N.
    assertThat(FairDRO.eps().flips(0.1, 0.01, 0.01).program(data).binaryCount()).isEqualTo(8 * 50);
    assertThat(FairDRO.hinge().flips(0.1, 0.01, 0.01).program(data).binaryCount()).isZero();
  }

  @Test
  void flipsThatNoRowCanAffordGiveTheProgramOfAbsoluteTrust() {
    assertThat(FairDRO.hinge().flips(0.1, 1, 1).program(FOUR_ROWS).rows())
        .isEqualTo(FairDRO.hinge().program(FOUR_ROWS).rows());
  }

  @Test
  void showsItsRowsAsThePaperWritesThem() {
    Program hinge = FairDRO.hinge().program(FOUR_ROWS);
    assertThat(hinge.objective()).isEqualTo("0.25 t_0 + 0.25 t_1 + 0.25 t_2 + 0.25 t_3");
    assertThat(hinge.rows())
        .contains(
            "loss_3: −2 w0_x1 + 1.5 w1_x2 − b + 0.05 r − t_3 ≤ −1",
            "up_1: 3 w0_x1 + w1_x2 + b + 0.05 r − lambdaUp_1 ≤ −1",
            "fair_tpr_g0_g1: lambdaUp_1 + lambdaDown_3 ≤ 2.1");
    assertThat(hinge.toString())
        .startsWith("HDRFC reformulation: 14 variables (0 binary), 15 linear constraints, 0 cones")
        .contains("loss_0: w1_x2 + b + 0.05 r − t_0 ≤ −1   (and 3 more)");
    assertThat(FairDRO.hinge().norm(Norm.L2).program(FOUR_ROWS).cones())
        .containsExactly("norm: ‖(w0_x1, w1_x2)‖₂ ≤ r");
  }

  @Test
  void eachBigMIsTheFarthestRowPlusBothMargins() {
    // Row 2 is 2 from row 1 in L∞, and 2 + 2(ρ + ε) = 2.12.
    assertThat(FairDRO.eps().program(FOUR_ROWS).rows())
        .contains("loss_2: w0_x1 + b + 0.05 r − 2.12 t_2 ≤ −0.01");
  }

  @Test
  void namesAreAsciiAndStayDistinct() throws IOException {
    Reference reference = Reference.all().get(2);
    List<String> names = List.of("âge in years", "age-in-years", "年齢", "a\nEnd " + "x".repeat(300));
    new Program(reference.problem(), reference.rows(), names).writeLp(folder.resolve("model.lp"));
    List<String> lines = Files.readAllLines(folder.resolve("model.lp"));
    assertThat(lines)
        .contains(" w0_age_in_years free", " w1_age_in_years free", " w2 free")
        .allMatch(line -> line.matches("[ -~]{1,255}"));
  }

  @Test
  void aConeIsRefusedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("model.lp"), "earlier");
    assertThatIllegalStateException()
        .isThrownBy(() -> FairDRO.hinge().norm(Norm.L2).program(FOUR_ROWS).writeLp(file))
        .withMessageContainingAll("second-order cone", "nothing was written");
    assertThatIllegalStateException()
        .isThrownBy(() -> FairDRO.eps().marginals(0.1).program(FOUR_ROWS).writeMps(file))
        .withMessageContaining("marginals");
    assertThat(folder.toFile().list()).containsExactly("model.lp");
    assertThat(file).hasContent("earlier");
  }

  @Test
  void anL2ProgramThatNeedsNoConeIsWrittenOverTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("model.mps"), "earlier");
    FairDRO.hinge().norm(Norm.L2).radius(0).program(FOUR_ROWS).writeMps(file);
    assertThat(Files.readString(file)).startsWith("NAME").endsWith("ENDATA\n");
    assertThat(folder.toFile().list()).containsExactly("model.mps");
  }

  @Test
  void aFileThatCannotBeWrittenIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("plain"), "").resolve("model.lp");
    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(() -> FairDRO.hinge().program(FOUR_ROWS).writeLp(file))
        .withMessageContaining(file.toString());
  }

  @Test
  void exportsWhatIsTooLargeToSolveUpToItsOwnLimit() {
    FairData data = Generators.zafar(10_000, 12, 1);
    assertThat(FairDRO.hinge().program(data).constraintCount()).isGreaterThan(10_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairDRO.hinge().engine(Engine.LITERAL).fit(data))
        .withMessageContaining("Engine.FAST");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairDRO.hinge().program(Generators.zafar(1_000_001, 2, 1)))
        .withMessageContainingAll("1,000,000 constraints", "Engine.FAST");
  }
}
