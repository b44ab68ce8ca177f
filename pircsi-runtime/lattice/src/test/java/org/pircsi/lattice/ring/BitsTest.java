package org.pircsi.lattice.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BitsTest {
  @Test
  void writesTheMostSignificantBitFirstAndFillsWithZeros() {
    byte[] bytes = new byte[6];
    Bits.write(new long[] {0xabc, 0x123, 0xfff}, 3, 12, bytes, 1);
    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("00abc123fff0");
  }

  @Test
  void readsWhatItWroteUpToTheLastByte() {
    Random random = new Random(1);
    for (int bits = 1; bits <= 56; bits++) {
      for (int count = 1; count <= 9; count++) {
        long[] values = random.longs(count, 0, 1L << bits).toArray();
        byte[] bytes = new byte[7 + Bits.length(count, bits)];
        Bits.write(values, count, bits, bytes, 7);
        assertThat(Bits.read(bytes, 7, count, bits)).isEqualTo(values);
      }
    }
  }
}
