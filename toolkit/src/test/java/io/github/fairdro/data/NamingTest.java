package io.github.fairdro.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class NamingTest {
  private final FairData plain = Generators.zafar(200, 2, 1);
  private final FairData named = Generators.applicants(200, 1);

  @Test
  void namesChangeNoNumberAndSurviveSaving(@TempDir Path folder) {
    FairDRO.hinge().fit(named).save(folder.resolve("model.json"));
    FairClassifier model = FairClassifier.load(folder.resolve("model.json"));
    assertThat(model.weights()).isEqualTo(FairDRO.hinge().fit(plain).weights());
    assertThat(model.predict(plain)).isEqualTo(model.predict(named));
    Table table =
        Table.create(
            DoubleColumn.create("income", 5.0, -5), DoubleColumn.create("credit history", 5.0, -5));
    assertThat(model.predict(table).asStringColumn().asList()).containsExactly("repay", "default");
  }

  @Test
  void aScorecardTakesItsDirectionsByTheseNames() {
    FairClassifier card = FairDRO.scorecard().increasing("income").fit(named);
    assertThat(card.encoding().columns()).containsExactly("credit history", "income");
    assertThat(card.scores(named))
        .isEqualTo(FairDRO.scorecard().increasing("x2").fit(plain).scores(plain));
  }

  @Test
  void namesThatDoNotFitAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Naming.features("a").applyTo(plain))
        .withMessageContaining("2 features");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Naming.features("a", "b").groups("one").applyTo(plain))
        .withMessageContaining("2 groups");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Naming.features("Age", "age"))
        .withMessageContaining("names that differ");
    FairData loans =
        FairData.from(Generators.loans()).label("repaid", "yes").sensitive("sex").drop("id").load();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Naming.of(loans).applyTo(loans))
        .withMessageContaining("from a table");
  }
}
