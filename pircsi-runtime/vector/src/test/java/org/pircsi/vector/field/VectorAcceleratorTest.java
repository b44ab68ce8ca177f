package org.pircsi.vector.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.vector.Vectors;

class VectorAcceleratorTest {
  private final Random random = new Random(1);
  private final VectorAccelerator accelerator = new VectorAccelerator();

  @BeforeAll
  static void needVectors() {
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isPresent();
    assumeTrue(Vectors.available(), "this processor's vectors are too narrow");
  }

  /** The large cases run long enough to be compiled, and to be shared between threads. */
  @ParameterizedTest
  @CsvSource({
    "2, 2048, 300, 300, 3, 0.3",
    "2, 2049, 300, 128, 2, 0.5",
    "2, 4096, 3000, 3000, 4, 0.5",
    "2, 16385, 100, 100, 2, 0.4",
    "2, 70001, 400, 150, 1, 0.7",
    "256, 2048, 300, 300, 3, 0.3",
    "256, 2175, 300, 128, 2, 0.45",
    "256, 4096, 3000, 3000, 6, 0.3",
    "256, 2111, 9000, 5000, 1, 1",
    "256, 2048, 40, 40, 2, 0.9",
    "256, 70001, 400, 150, 1, 0.7"
  })
  void givesThePlainKernelsBytes(
      int order, int length, int count, int perSegment, int rows, double density) {
    Field field = Field.of(order);
    Messages messages = messages(length, count, perSegment);
    Query.Builder builder = Query.builder(field, count);
    for (int row = 0; row < rows; row++) {
      for (int index = 0; index < count; index++) {
        builder.add(index, random.nextDouble() < density ? random.nextInt(1, order) : 0);
      }
      builder.endCombination();
    }
    Query query = builder.build();
    assertThat(accelerator.suits(query, messages)).isTrue();
    assertThat(field.evaluate(query, messages)).isEqualTo(plainly(query, messages));
  }

  @ParameterizedTest
  @CsvSource({"256, 70000", "257, 100", "383, 100", "20000, 100"})
  void scansGiveThePlainKernelsBytes(int length, int count) {
    assumeTrue(Products.ARE_FAST, "this processor cannot shuffle a whole vector of bytes");
    Field field = Field.of(256);
    Messages messages = messages(length, count, count - 30);
    Query.Builder builder = Query.builder(field, count);
    for (int index = 0; index < count; index++) {
      builder.add(index, 1 + index % 255);
    }
    Query query = builder.endCombination().build();
    assertThat(accelerator.suits(query, messages)).isTrue();
    assertThat(field.evaluate(query, messages)).isEqualTo(plainly(query, messages));
  }

  @Test
  void leavesAQueryThatHopsBetweenSegments() {
    Query.Builder builder = Query.builder(Field.of(256), 1000);
    for (int term = 0; term < 100; term++) {
      builder.add(term % 2 * 500 + term, 255);
    }
    Query query = builder.endCombination().build();
    assertThat(accelerator.suits(query, messages(2048, 1000, 1000))).isTrue();
    assertThat(accelerator.suits(query, messages(2048, 1000, 500))).isFalse();
  }

  /** Segments in turn outside the heap and read-only, and inside it at an odd offset. */
  private Messages messages(int length, int count, int perSegment) {
    List<ByteBuffer> segments = new ArrayList<>();
    for (int first = 0; first < count; first += perSegment) {
      byte[] bytes = new byte[Math.min(perSegment, count - first) * length + 3];
      random.nextBytes(bytes);
      ByteBuffer whole =
          segments.size() % 2 == 0
              ? ByteBuffer.allocateDirect(bytes.length).put(bytes).asReadOnlyBuffer()
              : ByteBuffer.wrap(bytes);
      segments.add(whole.position(3));
    }
    return Messages.of(segments, length);
  }

  /** A combination of one term is never accelerated, so its sum is the plain kernels' work. */
  private byte[] plainly(Query query, Messages messages) {
    int length = messages.length();
    byte[] rows = new byte[query.size() * length];
    for (int row = 0; row < query.size(); row++) {
      Query.Builder apart = Query.builder(query.field(), query.messageCount());
      for (int term = query.start(row); term < query.end(row); term++) {
        apart.add(query.index(term), query.coefficient(term)).endCombination();
      }
      Query terms = apart.build();
      assertThat(terms.size() > 0 && accelerator.suits(terms, messages)).isFalse();
      byte[] products = query.field().evaluate(terms, messages);
      for (int i = 0; i < products.length; i++) {
        rows[row * length + i % length] ^= products[i];
      }
    }
    return rows;
  }
}
