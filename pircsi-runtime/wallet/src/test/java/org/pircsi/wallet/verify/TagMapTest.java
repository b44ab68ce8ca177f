package org.pircsi.wallet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.LongBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Field;

/** The algebra that the bound on a forged row rests on. */
class TagMapTest {
  private static final Field GF256 = Field.of(256);
  private static final long Y = 0x100;

  private final Random random = new Random(4);

  /** Only an irreducible modulus of degree 8 gives y the order of a field of 256^8 elements. */
  @Test
  void theWordsAreAField() {
    long power = Y;
    for (int squarings = 1; squarings <= 64; squarings++) {
      power = new TagMap(power).timesX(power);
      assertThat(power == Y).as("y^(2^%d) = y", squarings).isEqualTo(squarings == 64);
    }
  }

  @Test
  void bytesAreScaledAsTheServersFieldDoes() {
    for (int a = 0; a < 256; a++) {
      for (int b = 0; b < 256; b++) {
        long product = GF256.multiply(a, b);
        assertThat(TagMap.scale(a * 0x0100_0000_0000_0101L, b))
            .isEqualTo(product * 0x0100_0000_0000_0101L);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 16, 61})
  void theTagOfACombinationIsThatCombinationOfTags(int length) {
    TagMap map = new TagMap(random.nextLong());
    byte[] records = new byte[5 * length];
    random.nextBytes(records);
    LongBuffer tags = LongBuffer.allocate(5);
    map.tagAll(records, 5, length, tags);
    byte[] sum = new byte[length];
    long expected = 0;
    for (int record = 0; record < 5; record++) {
      int coefficient = 1 + random.nextInt(255);
      expected ^= TagMap.scale(tags.get(record), coefficient);
      for (int i = 0; i < length; i++) {
        sum[i] ^= (byte) GF256.multiply(coefficient, records[record * length + i] & 0xFF);
      }
    }
    assertThat(map.tag(sum, 0, length)).isEqualTo(expected).isNotZero();
  }

  @Test
  void aTagIsThePolynomialOfItsWords() {
    long x = random.nextLong();
    TagMap map = new TagMap(x);
    byte[] record = new byte[17];
    record[0] = 1;
    record[16] = 1;
    assertThat(map.tag(record, 0, 17)).isEqualTo(map.timesX(map.timesX(x)) ^ x);
  }
}
