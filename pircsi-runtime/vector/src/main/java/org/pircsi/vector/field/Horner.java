package org.pircsi.vector.field;

import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.vector.Memory;

/**
 * Sums messages that lie anywhere. Every coefficient is a power of x, so with the terms in
 * descending order of exponent, Horner's rule needs only additions and products by x.
 */
final class Horner extends Sum {
  private static final int POWERS = 255;
  private static final byte REDUCTION = 0x1D;
  private static final int[] EXPONENTS = exponents();

  private final int[] origins;

  /** For each sorted term, by how much the exponent falls after it. */
  private final int[] falls;

  private final int[] places = new int[POWERS + 1];
  private int count;

  Horner(Query query, Messages messages) {
    super(query, messages);
    int capacity = Math.min(MAX_TERMS, query.termCount());
    origins = new int[capacity];
    falls = new int[capacity];
  }

  private static int[] exponents() {
    Field field = Field.of(256);
    int[] exponents = new int[field.order()];
    for (int exponent = 0, power = 1; exponent < POWERS; exponent++) {
      exponents[power] = exponent;
      power = field.multiply(power, 2);
    }
    return exponents;
  }

  @Override
  void select(int from, int to) {
    count = to - from;
    Arrays.fill(places, 0);
    for (int term = from; term < to; term++) {
      places[EXPONENTS[query.coefficient(term)]]++;
    }
    for (int exponent = POWERS - 1; exponent >= 0; exponent--) {
      places[exponent] += places[exponent + 1];
    }
    for (int term = to - 1; term >= from; term--) {
      int exponent = EXPONENTS[query.coefficient(term)];
      int place = --places[exponent];
      origins[place] = originOf(term);
      falls[place] = exponent;
    }
    for (int place = 0; place + 1 < count; place++) {
      falls[place] -= falls[place + 1];
    }
  }

  @Override
  void compute(byte[] sum, Object segment, int column, int width) {
    for (int first = 0; first < count; first += Streams.COUNT) {
      int end = Math.min(count, first + Streams.COUNT);
      if (end - first == Streams.COUNT && isLevel(first, end)) {
        Streams.add(sum, width, segment, origins, first, column);
      } else {
        add(sum, segment, origins, falls, column, width, first, end);
      }
    }
  }

  /** Whether some terms need no product, as is always so over GF(2). */
  private boolean isLevel(int from, int to) {
    int fall = 0;
    for (int place = from; place < to; place++) {
      fall |= falls[place];
    }
    return fall == 0;
  }

  private static void add(
      byte[] sum,
      Object segment,
      int[] origins,
      int[] falls,
      int column,
      int width,
      int from,
      int to) {
    for (int at = 0; at < width; at += STEP) {
      ByteVector left = ByteVector.fromArray(BYTES, sum, at);
      ByteVector right = ByteVector.fromArray(BYTES, sum, at + LANES);
      for (int place = from; place < to; place++) {
        int origin = origins[place] + column + at;
        left = left.lanewise(XOR, Memory.load(segment, origin));
        right = right.lanewise(XOR, Memory.load(segment, origin + LANES));
        for (int fall = falls[place]; fall > 0; fall--) {
          left = timesX(left);
          right = timesX(right);
        }
      }
      left.intoArray(sum, at);
      right.intoArray(sum, at + LANES);
    }
  }

  private static ByteVector timesX(ByteVector symbols) {
    ByteVector carries = ByteVector.zero(BYTES).blend(REDUCTION, symbols.lt((byte) 0));
    return symbols.add(symbols).lanewise(XOR, carries);
  }
}
