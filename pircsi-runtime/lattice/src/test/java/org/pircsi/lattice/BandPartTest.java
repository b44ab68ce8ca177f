package org.pircsi.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pircsi.api.scheme.Channel;
import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Modulus;

class BandPartTest {
  private static final Sizes SIZES = new Sizes(200, 100, 3);
  private static final Shape SHAPE = new Shape(2, 1, 6, 3800, 1);
  private static final byte[] RECORDS = new KeyStream(1).bytes(200 * 100);
  private static final LocalServer WHOLE =
      new LocalServer(SIZES, SHAPE, RECORDS, List.of(new BandPart(SHAPE, 0, 0, 2)));

  private final KeyStream random = new KeyStream(2);

  @Test
  void aReplyDoesNotDependOnHowGroupsAreShared() {
    LocalServer shared =
        new LocalServer(
            SIZES,
            SHAPE,
            RECORDS,
            List.of(new BandPart(SHAPE, 0, 0, 1), new BandPart(SHAPE, 0, 1, 1)));
    List<byte[]> queries = List.of(random.bytes(SHAPE.queryLength()));

    Channel.Reply expected = WHOLE.ask(queries);
    Channel.Reply actual = shared.ask(queries);

    assertThat(actual.preamble()).isEqualTo(expected.preamble());
    assertThat(actual.answers()).containsExactlyElementsOf(expected.answers());
  }

  @Test
  void anyBytesAreAQueryAndChangeNoOtherAnswer() {
    List<byte[]> queries = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      queries.add(random.bytes(SHAPE.queryLength()));
    }
    Arrays.fill(queries.get(1), (byte) 0);
    Arrays.fill(queries.get(2), (byte) 0xff);

    assertThat(WHOLE.ask(queries).answers())
        .containsExactlyElementsOf(queries.stream().map(BandPartTest::alone).toList());
  }

  @Test
  void aKeysValuePastQStandsForItsResidue() {
    byte[] past = random.bytes(SHAPE.queryLength());
    byte[] reduced = past.clone();
    Bits.write(new long[] {Modulus.Q + 9, Modulus.Q, 1, 2}, 4, Modulus.BITS, past, 0);
    Bits.write(new long[] {9, 0, 1, 2}, 4, Modulus.BITS, reduced, 0);

    assertThat(alone(past)).isEqualTo(alone(reduced));
  }

  private static byte[] alone(byte[] query) {
    return WHOLE.ask(List.of(query)).answers().get(0);
  }
}
