package org.pircsi.api.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.api.Mod7.FIELD;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.algebra.Query;

class PlanTest {
  @ParameterizedTest
  @CsvSource({
    "1,0,DEMAND_OUTSIDE,1",
    "7,1,DEMAND_OUTSIDE,4",
    "1001,9,DEMAND_OUTSIDE,101",
    "9,0,DEMAND_OUTSIDE,9",
    "9,1,DEMAND_INSIDE,0",
    "9,2,DEMAND_INSIDE,1",
    "9,3,DEMAND_INSIDE,2",
    "9,8,DEMAND_INSIDE,2",
    "9,9,DEMAND_INSIDE,1"
  })
  void capacitiesAreTheTheorems(int messages, int sideSize, Model model, int download) {
    Setting setting = new Setting(messages, sideSize, model, FIELD);
    assertThat(setting.leastDownload()).isEqualTo(download);
    assertThat(setting.capacity()).isEqualTo(1.0 / download);

    Task task = Task.draw(setting, messages / 2, new Random(1)::nextInt);
    assertThat(task.setting()).isEqualTo(setting);
    assertThat(task.side().size()).isEqualTo(sideSize);
    assertThat(task.side().contains(messages / 2)).isEqualTo(model == Model.DEMAND_INSIDE);
  }

  @Test
  void impossibleSettingsNameThePermittedSizes() {
    assertThatThrownBy(() -> new Setting(5, 5, Model.DEMAND_OUTSIDE, FIELD))
        .hasMessageContaining("0 to 4");
    assertThatThrownBy(() -> new Setting(5, 0, Model.DEMAND_INSIDE, FIELD))
        .hasMessageContaining("1 to 5");
  }

  @Test
  void sortingMovesWeightsWithTheirCombinations() {
    Query built =
        Query.builder(FIELD, 5)
            .add(4, 1)
            .add(0, 2)
            .endCombination()
            .add(3, 3)
            .add(0, 6)
            .endCombination()
            .build();
    Plan sorted = Plan.using(built, 5, 0, 4).sorted();
    assertThat(sorted.query())
        .isEqualTo(
            Query.builder(FIELD, 5)
                .add(0, 6)
                .add(3, 3)
                .endCombination()
                .add(0, 2)
                .add(4, 1)
                .endCombination()
                .build());
    assertThat(new int[] {sorted.sideWeight(), sorted.weight(0), sorted.weight(1)})
        .containsExactly(5, 0, 4);
  }
}
