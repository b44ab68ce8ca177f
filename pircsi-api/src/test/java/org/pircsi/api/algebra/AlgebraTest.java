package org.pircsi.api.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.api.Mod7.FIELD;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  @Test
  void aCombinationSortsEachIndexWithItsCoefficient() {
    Combination terms = Combination.of(FIELD, new int[] {9, 2, 5}, new int[] {1, 2, 3});
    assertThat(terms.support()).containsExactly(2, 5, 9);
    assertThat(terms.coefficient(terms.termOf(9))).isEqualTo(1);
    assertThat(terms.termOf(7)).isEqualTo(-1);
  }

  @Test
  void badTermsAreNamed() {
    assertThatThrownBy(() -> Combination.of(FIELD, new int[] {1}, new int[] {0}))
        .hasMessageContaining("zero coefficient");
    assertThatThrownBy(() -> Combination.of(FIELD, new int[] {1}, new int[] {7}))
        .hasMessageContaining("outside the field");
    assertThatThrownBy(() -> Combination.of(FIELD, new int[] {3, 1, 3}, new int[] {1, 1, 2}))
        .hasMessageContaining("repeated");
    assertThatThrownBy(() -> Combination.of(FIELD, new int[] {-1}, new int[] {1}))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> Query.builder(FIELD, 3).add(3, 1)).hasMessageContaining("0 to 2");
    assertThatThrownBy(() -> Query.builder(FIELD, 3).add(1, 1).build())
        .hasMessageContaining("open");
  }

  @Test
  void aQueryKeepsItsOrderAndOutlivesItsBuilder() {
    Query.Builder builder =
        Query.builder(FIELD, 9).reserve(1, 2).add(8, 2).add(4, 0).add(1, 3).endCombination();
    Query first = builder.build();
    Query both = builder.add(5, 6).endCombination().build();
    assertThat(first.termCount()).isEqualTo(2);
    assertThat(first.index(0)).isEqualTo(8);
    assertThat(first).isNotEqualTo(first.withSortedTerms());
    assertThat(both)
        .isEqualTo(
            Query.builder(FIELD, 9)
                .add(8, 2)
                .add(1, 3)
                .endCombination()
                .add(5, 6)
                .endCombination()
                .build());
  }

  @Test
  void messagesSpanSegments() {
    Messages messages =
        Messages.of(
            List.of(
                ByteBuffer.wrap(new byte[] {1, 2, 3, 4}),
                ByteBuffer.wrap(new byte[] {0, 5, 6}, 1, 2)),
            2);
    byte[] last = new byte[2];
    messages.copy(2, last, 0);
    assertThat(messages.count()).isEqualTo(3);
    assertThat(last).containsExactly(5, 6);
    assertThatThrownBy(() -> Messages.of(new byte[5], 2)).hasMessageContaining("whole messages");
  }
}
