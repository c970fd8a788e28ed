package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.testing.RealData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescentTest {
  /**
   * All the census's columns are categories, and the rule with the widest margin has a gap of 0.12.
   * What meets η = 0.03 also meets η = 0.1, so the looser fit has no reason to be much worse.
   */
  @ParameterizedTest
  @CsvSource({"0.05, 1", "0.05, 0.1", "0.07, 1"})
  void aRuleThatJustBreaksTheConstraintIsNoDeadEnd(double radius, double effort) {
    FairData census =
        FairData.read(RealData.require("more/dutch_census_2001.arff"))
            .label("occupation", "2_1")
            .sensitive("sex")
            .load();
    var trainer = FairDRO.eps().radius(radius);
    double tight = trainer.eta(0.03).fit(census).solution().objective();
    assertThat(trainer.eta(0.1).effort(effort).fit(census).solution().objective())
        .isLessThan(tight + 0.01);
  }
}
