package org.pircsi.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;

/** Every kernel against long multiplication, in every kind of buffer and on 1, 2 and 7 threads. */
class KernelsTest {
  private static final byte[][] PRODUCTS = products();

  private final SplittableRandom random = new SplittableRandom(2);

  static Stream<Arguments> fieldsAndLengths() {
    return IntStream.of(1, 7, 8, 9, 32, 100, 200, 255, 504, 505, 1024, 1025, 2047, 4096, 4099, 8201)
        .boxed()
        .flatMap(length -> Stream.of(Arguments.of(2, length), Arguments.of(256, length)));
  }

  @AfterEach
  void forgetThreads() {
    System.clearProperty("pircsi.threads");
  }

  @ParameterizedTest
  @MethodSource("fieldsAndLengths")
  void gathersEmptyShortAndLongCombinations(int order, int length) {
    Query.Builder query = Query.builder(Field.of(order), 1200);
    for (int terms : new int[] {0, 1, 1, 0, 2, 3, 33, 767, 768, 1200, 1, 0}) {
      addRandomTerms(query, order, 1200, terms);
    }
    IntStream.range(0, 1200).forEach(index -> query.add(index, coefficient(order)));
    query.endCombination().add(1199, 1).endCombination().endCombination();
    check(query.build(), length, Gather.class);
  }

  @ParameterizedTest
  @MethodSource("fieldsAndLengths")
  void scattersAPartition(int order, int length) {
    int count = length < 1000 ? 9000 : 500;
    Query.Builder query = Query.builder(Field.of(order), count);
    int[] owners = random.ints(count, 0, 12).toArray();
    for (int row = 0; row < 11; row++) {
      for (int index = 0; index < count; index++) {
        if (owners[index] == row) {
          query.add(index, coefficient(order));
        }
      }
      query.endCombination();
    }
    check(query.endCombination().build(), length, order == 2 ? Scatter.class : Gather.class);
  }

  @ParameterizedTest
  @MethodSource("fieldsAndLengths")
  void scattersRepeatedTermsInAnyOrder(int order, int length) {
    int count = length < 1000 ? 9000 : 500;
    Query.Builder query = Query.builder(Field.of(order), count);
    for (int row = 0; row < 10; row++) {
      addRandomTerms(query, order, count, count / 10);
    }
    check(query.build(), length, order == 2 ? Scatter.class : Gather.class);
  }

  @ParameterizedTest
  @MethodSource("fieldsAndLengths")
  void sortsManyLongCombinations(int order, int length) {
    Query.Builder query = Query.builder(Field.of(order), 100);
    for (int terms : new int[] {100, 0, 1, 700, length < 100 ? 40_000 : 99, 0}) {
      addRandomTerms(query, order, 100, terms);
    }
    query.add(99, coefficient(order)).endCombination();
    check(query.build(), length, Horner.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {65_536, 65_537, 200_003})
  void sharesLongMessagesByColumns(int length) {
    Query.Builder few = Query.builder(Field.of(256), 5).add(4, 1).endCombination();
    addRandomTerms(few, 256, 5, 3);
    check(few.build(), length, Gather.class);

    Query.Builder many = Query.builder(Field.of(256), 5);
    addRandomTerms(many, 256, 5, 70);
    check(many.build(), length, Horner.class);

    Query.Builder bucketed = Query.builder(Field.of(256), 250);
    addRandomTerms(bucketed, 256, 250, Buckets.MIN_TERMS);
    check(bucketed.build(), Math.min(length, 65_537), Gather.class);
  }

  @Test
  void multipliesEverySymbolByEveryCoefficient() {
    byte[] symbols = new byte[256];
    Query.Builder query = Query.builder(Field.of(256), 1);
    for (int value = 0; value < 256; value++) {
      symbols[value] = (byte) value;
      query.add(0, value).endCombination();
    }
    byte[] rows = Field.of(256).evaluate(query.build(), Messages.of(symbols, 256));
    for (int value = 0; value < 256; value++) {
      assertThat(Arrays.copyOfRange(rows, value * 256, value * 256 + 256))
          .isEqualTo(PRODUCTS[value]);
    }
  }

  @Test
  void thePropertySetsTheThreadsOfALargeScanOnly() {
    assertThat(Threads.forScanOf(1L << 30))
        .isEqualTo(Math.min(32, Runtime.getRuntime().availableProcessors()));
    System.setProperty("pircsi.threads", "5");
    assertThat(Threads.forScanOf(1L << 30)).isEqualTo(5);
    assertThat(Threads.forScanOf(1 << 20)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "", "two", "99999999999"})
  void aBadThreadCountIsNamed(String setting) {
    System.setProperty("pircsi.threads", setting);
    assertThatThrownBy(() -> Threads.forScanOf(1L << 30))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("pircsi.threads");
  }

  private void addRandomTerms(Query.Builder query, int order, int count, int terms) {
    random.ints(terms, 0, count).forEach(index -> query.add(index, coefficient(order)));
    query.endCombination();
  }

  private int coefficient(int order) {
    return random.nextInt(1, order);
  }

  private void check(Query query, int length, Class<?> kernel) {
    assertThat(Horner.suits(query, length)).isEqualTo(kernel == Horner.class);
    assertThat(Scatter.suits(query, length)).isEqualTo(kernel == Scatter.class);
    byte[] bytes = new byte[query.messageCount() * length];
    random.nextBytes(bytes);
    byte[] expected = reference(query, bytes, length);
    for (Messages messages : layouts(bytes, length)) {
      for (int threads : new int[] {1, 2, 7}) {
        byte[] rows = new byte[expected.length];
        Kernels.evaluate(query, messages, rows, threads);
        assertThat(Arrays.mismatch(rows, expected)).as("%d threads", threads).isEqualTo(-1);
      }
    }
  }

  private static List<Messages> layouts(byte[] bytes, int length) {
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length + 3).put(3, bytes).position(3);
    ByteBuffer shifted = ByteBuffer.allocate(bytes.length + 20).put(5, bytes);
    int segment = (bytes.length / length / 3 + 1) * length;
    List<ByteBuffer> segments = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += segment) {
      segments.add(direct.slice(3 + at, Math.min(segment, bytes.length - at)).asReadOnlyBuffer());
    }
    return List.of(
        Messages.of(bytes, length),
        Messages.of(List.of(shifted.slice(5, bytes.length)), length),
        Messages.of(List.of(ByteBuffer.wrap(bytes).asReadOnlyBuffer()), length),
        Messages.of(segments, length));
  }

  private static byte[] reference(Query query, byte[] bytes, int length) {
    byte[] rows = new byte[query.size() * length];
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term < query.end(row); term++) {
        byte[] product = PRODUCTS[query.coefficient(term)];
        for (int i = 0; i < length; i++) {
          rows[row * length + i] ^= product[bytes[query.index(term) * length + i] & 0xFF];
        }
      }
    }
    return rows;
  }

  private static byte[][] products() {
    byte[][] products = new byte[256][256];
    for (int a = 0; a < 256; a++) {
      for (int b = 0; b < 256; b++) {
        int product = 0;
        for (int bit = 0; bit < 8; bit++) {
          product ^= ((b >> bit) & 1) * (a << bit);
        }
        for (int bit = 14; bit >= 8; bit--) {
          product ^= ((product >> bit) & 1) * (0x11D << (bit - 8));
        }
        products[a][b] = (byte) product;
      }
    }
    return products;
  }
}
