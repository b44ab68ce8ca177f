package org.pircsi.wallet.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PeerTest {
  @Test
  void everyCutAndChangedByteIsUnderstoodOrRefusedCleanly() {
    for (byte[] seed : PeerFuzzer.seeds()) {
      assertThat(PeerFuzzer.accepts(seed)).isTrue();
      int refused = 0;
      for (int at = 1; at < seed.length; at++) {
        refused += PeerFuzzer.accepts(Arrays.copyOf(seed, at)) ? 0 : 1;
        for (int other : new int[] {0, 0x1B, '-', '9', 0xFF, seed[at] ^ 1}) {
          byte[] changed = seed.clone();
          changed[at] = (byte) other;
          refused += PeerFuzzer.accepts(changed) ? 0 : 1;
        }
      }
      assertThat(refused).isPositive();
    }
  }
}
