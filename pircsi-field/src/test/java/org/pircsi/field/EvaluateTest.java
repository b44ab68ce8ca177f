package org.pircsi.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;

class EvaluateTest {
  /** Each line is q, c, two messages, and c times the first plus the second. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, f00f, ff01, 0f0e",
    "3, 2, 0102, 0202, 0100",
    "4, 2, 1bff, 0001, 2d54",
    "8, 2, 0407, 0100, 0205",
    "9, 3, 0301, 0200, 0603",
    "16, 2, 81f0, 0001, 32d1",
    "256, 2, 8001, 0100, 1c02",
    "257, 256, 0001, 0000, 0100",
    "65521, 65520, fff0, 0102, 0103",
    "65536, 2, 8100, 0001, 022c"
  })
  void symbolsLieInBytesAsDocumented(int order, int c, String first, String second, String sum) {
    assertThat(HexFormat.of().formatHex(evaluate(order, c, first + second))).isEqualTo(sum);
  }

  @Test
  void messagesMustBeVectorsOverTheField() {
    assertRefused(() -> evaluate(3, 1, "0003"), "symbol outside GF(3)");
    assertRefused(() -> evaluate(257, 1, "00000101"), "symbol outside GF(257)");
    assertRefused(() -> evaluate(257, 1, "000000000000"), "two-byte symbols");
  }

  @Test
  void theQueryMustFitTheFieldAndTheMessages() {
    Query query = Query.builder(Field.of(2), 3).add(0, 1).endCombination().build();
    assertRefused(() -> Field.of(256).evaluate(query, Messages.of(new byte[3], 1)), "over GF(2)");
    assertRefused(() -> Field.of(2).evaluate(query, Messages.of(new byte[2], 1)), "there are 2");
  }

  @Test
  void anAnswerTooLargeForAnArrayIsRefused() {
    Query.Builder query = Query.builder(Field.of(2), 1);
    for (int row = 0; row < 2048; row++) {
      query.endCombination();
    }
    Messages messages = Messages.of(new byte[1 << 20], 1 << 20);
    assertRefused(() -> Field.of(2).evaluate(query.build(), messages), "fewer combinations");
  }

  @Test
  void anEmptyQueryHasAnEmptyAnswer() {
    Query query = Query.builder(Field.of(256), 0).build();
    assertThat(Field.of(256).evaluate(query, Messages.of(new byte[0], 4))).isEmpty();
  }

  private static byte[] evaluate(int order, int coefficient, String twoMessages) {
    Field field = Field.of(order);
    byte[] bytes = HexFormat.of().parseHex(twoMessages);
    Query query = Query.builder(field, 2).add(0, coefficient).add(1, 1).endCombination().build();
    return field.evaluate(query, Messages.of(bytes, bytes.length / 2));
  }

  private static void assertRefused(Runnable call, String cause) {
    assertThatThrownBy(call::run).isInstanceOf(PircsiException.class).hasMessageContaining(cause);
  }
}
