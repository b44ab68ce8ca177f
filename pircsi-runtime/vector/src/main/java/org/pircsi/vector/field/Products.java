package org.pircsi.vector.field;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.incubator.vector.ByteVector;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.vector.Memory;

/**
 * Sums a scan over GF(256) in the order of its terms, which memory delivers fastest. A product is
 * two byte shuffles, each of which looks half of a symbol up in a table for the coefficient.
 */
final class Products extends Sum {
  /**
   * The Vector API shuffles across a whole vector, which is one instruction only with AVX-512 VBMI.
   * It has no way to ask, and without that instruction it may be a hundred times slower.
   */
  static final boolean ARE_FAST = LANES == 64 && processorHas("avx512vbmi");

  private static final byte HALF = 0x0F;

  /** For each coefficient, a vector of its products with low halves and one with high halves. */
  private static final byte[] TABLES = tables();

  private int from;
  private int to;

  Products(Query query, Messages messages) {
    super(query, messages);
  }

  private static boolean processorHas(String feature) {
    try {
      return Files.readString(Path.of("/proc/cpuinfo")).contains(feature);
    } catch (IOException notLinux) {
      return false;
    }
  }

  private static byte[] tables() {
    Field field = Field.of(256);
    byte[] tables = new byte[field.order() * STEP];
    for (int coefficient = 0; coefficient < field.order(); coefficient++) {
      for (int half = 0; half <= HALF; half++) {
        tables[coefficient * STEP + half] = (byte) field.multiply(coefficient, half);
        tables[coefficient * STEP + LANES + half] = (byte) field.multiply(coefficient, half << 4);
      }
    }
    return tables;
  }

  @Override
  void select(int from, int to) {
    this.from = from;
    this.to = to;
  }

  @Override
  void compute(byte[] sum, Object segment, int column, int width) {
    for (int term = from; term < to; term++) {
      add(sum, width, segment, originOf(term) + column, query.coefficient(term));
    }
  }

  private static void add(byte[] sum, int width, Object segment, int origin, int coefficient) {
    ByteVector lows = ByteVector.fromArray(BYTES, TABLES, coefficient * STEP);
    ByteVector highs = ByteVector.fromArray(BYTES, TABLES, coefficient * STEP + LANES);
    for (int at = 0; at < width; at += LANES) {
      ByteVector symbols = Memory.load(segment, origin + at);
      // Processors cannot shift bytes; the mask drops what comes over from the neighbour.
      ByteVector shifted = symbols.reinterpretAsShorts().lanewise(LSHR, 4).reinterpretAsBytes();
      ByteVector.fromArray(BYTES, sum, at)
          .lanewise(XOR, symbols.and(HALF).selectFrom(lows))
          .lanewise(XOR, shifted.and(HALF).selectFrom(highs))
          .intoArray(sum, at);
    }
  }
}
