package io.github.fairdro.data.internal.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class RoleReaderTest {
  private final List<String> warnings = new ArrayList<>();
  private final RoleReader reader =
      RoleReader.of(
          Table.create(
              StringColumn.create("sex", "f", "m", "", "F", "f"),
              DoubleColumn.create("age", 24.9, 25, 70, Double.NaN, 60),
              StringColumn.create("granted", "no", "no", "?", "no", "no")),
          warnings::add);

  @Test
  void aCutStartsABandAndEveryRowKeepsItsPlace() {
    Categories bands = reader.groups(List.of(Grouping.Bands.of("Age", 25, 60)));
    assertThat(bands.levels())
        .containsExactly("age below 25", "age 25 to below 60", "age 60 and over");
    assertThat(bands.codes()).containsExactly(0, 1, 2, Categories.MISSING, 2);
    assertThat(reader.labels(new Grouping.AtLeast("age", 60)).codes())
        .containsExactly(0, 0, 1, Categories.MISSING, 1);
  }

  @Test
  void aRowThatLacksOneOfTheCrossedColumnsHasNoGroup() {
    Categories groups =
        reader.groups(List.of(new Grouping.EachValue("sex"), Grouping.Bands.of("age", 25, 99)));
    assertThat(groups.levels())
        .containsExactly("f × age below 25", "f × age 25 to below 99", "m × age 25 to below 99");
    assertThat(groups.codes()).containsExactly(0, 2, Categories.MISSING, Categories.MISSING, 1);
    assertThat(warnings).anyMatch(line -> line.contains("No row has \"age\" 99 and over"));
  }

  @Test
  void everyoneMayBeRefusedButALabelMustOccur() {
    Grouping.OneValue yes = Grouping.OneValue.of("granted", "yes");
    assertThat(reader.decisions(yes).codes()).containsExactly(0, 0, Categories.MISSING, 0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reader.labels(yes))
        .withMessageContaining("no value \"yes\"");
  }
}
