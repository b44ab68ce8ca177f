package org.pircsi.format.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;

class QueryCodecTest {
  private static final int K = 1 << 20;

  private final Random random = new Random(1);

  @Test
  void everyQueryComesBackInItsOwnOrder() {
    for (int order : new int[] {2, 3, 4, 256, 257, 65536}) {
      for (int messageCount : new int[] {1, 2, 3, 64, 1000, K, Integer.MAX_VALUE}) {
        for (int trial = 0; trial < 100; trial++) {
          Query query = Samples.anyQuery(random, order, messageCount);
          assertThat(QueryCodec.decode(QueryCodec.encode(query))).isEqualTo(query);
        }
      }
    }
  }

  @Test
  void aFullCombinationOverGf256TakesAByteATerm() {
    Query query = Samples.query(random, 256, 50_000, IntStream.range(0, 50_000).toArray());
    assertThat(QueryCodec.encode(query).length).isBetween(50_000, 50_016);
  }

  @Test
  void downloadingEverythingTakesTwoBitsARecord() {
    int[][] singles = new int[40_000][];
    Arrays.setAll(singles, index -> new int[] {index});
    assertThat(QueryCodec.encode(Samples.query(random, 2, 40_000, singles)).length)
        .isLessThan(10_016);
  }

  @ParameterizedTest
  @ValueSource(ints = {440, 493, 511, 580})
  void twoDisjointSetsAreNearTheirEntropy(int size) {
    int[][] blocks = Samples.partition(random, K, size);
    Query query = Samples.query(random, 2, K, blocks[100], blocks[101]);
    double bits = log2Factorial(K) - log2Factorial(K - 2 * size) - 2 * log2Factorial(size) - 1;
    assertThat((double) bytesUp(query)).isBetween(bits / 8, 1.15 * bits / 8 + 64);
  }

  @ParameterizedTest
  @ValueSource(ints = {440, 493, 505, 513, 580})
  void aPartitionIsNearItsEntropy(int size) {
    int[][] blocks = Samples.partition(random, K, size);
    int shared = blocks.length * size - K;
    double bits =
        log2Factorial(K)
            - (blocks.length - 2) * log2Factorial(size)
            - log2Factorial(blocks.length - 2)
            - 2 * log2Factorial(size - shared)
            - log2Factorial(shared)
            - 1;
    assertThat((double) bytesUp(Samples.query(random, 2, K, blocks)))
        .isBetween(bits / 8, 1.15 * bits / 8 + 64);
  }

  @Test
  void aClaimedSizeAllocatesNothing() {
    byte[] claim =
        new ByteWriter().varint(2).varint(1 << 30).varint(1).varint(1 << 30).i64(-1).toByteArray();
    assertThatThrownBy(() -> QueryCodec.decode(claim))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("number of terms");
  }

  @Test
  void cutOrExtendedBytesAreRefused() {
    for (int trial = 0; trial < 30; trial++) {
      byte[] encoded = QueryCodec.encode(Samples.anyQuery(random, 4, 300));
      for (int length = 0; length <= encoded.length + 1; length++) {
        byte[] other = Arrays.copyOf(encoded, length);
        if (length != encoded.length) {
          assertThatThrownBy(() -> QueryCodec.decode(other)).isInstanceOf(PircsiException.class);
        }
      }
    }
  }

  @Test
  void changedBytesGiveAQueryOrANamedError() {
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] bytes = QueryCodec.encode(Samples.anyQuery(random, 2 + trial % 3, 1 + trial));
      bytes[1 + random.nextInt(bytes.length - 1)] = (byte) random.nextInt();
      try {
        assertThat(QueryCodec.decode(bytes).termCount()).isLessThanOrEqualTo(8 * bytes.length);
      } catch (PircsiException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static int bytesUp(Query query) {
    return Request.frame(Samples.manifest(new byte[K], 1, 1), List.of(QueryCodec.encode(query)))
        .length;
  }

  private static double log2Factorial(int n) {
    return IntStream.rangeClosed(2, n).mapToDouble(Math::log).sum() / Math.log(2);
  }
}
