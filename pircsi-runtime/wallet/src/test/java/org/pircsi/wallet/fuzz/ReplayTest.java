package org.pircsi.wallet.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs the fuzz target without Jazzer, on its seeds and on spoilt copies with good checksums. */
class ReplayTest {
  private static final int SPOILT_COPIES = 150;

  @Test
  void aWalletOpensOrIsRefusedCleanly() throws IOException {
    List<byte[]> seeds = WalletFuzzer.seeds();
    for (byte[] seed : seeds) {
      assertThat(WalletFuzzer.accepts(seed)).isTrue();
    }
    Random random = new Random(1);
    int refused = 0;
    for (int copy = 0; copy < SPOILT_COPIES; copy++) {
      byte[] spoilt = seeds.get(copy % seeds.size()).clone();
      spoilt[random.nextInt(spoilt.length)] ^= (byte) (1 + random.nextInt(255));
      refused += WalletFuzzer.accepts(spoilt) ? 0 : 1;
    }
    assertThat(refused).isStrictlyBetween(0, SPOILT_COPIES);
  }
}
