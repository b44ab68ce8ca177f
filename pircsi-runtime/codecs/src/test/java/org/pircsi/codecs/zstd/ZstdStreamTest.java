package org.pircsi.codecs.zstd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pircsi.format.io.ByteWriter;

/** The fixtures are the zstd program's output for {@link #text}, and for zeros. */
class ZstdStreamTest {
  private static byte[] text() {
    StringBuilder text = new StringBuilder();
    long x = 1;
    for (int line = 0; line < 9000; line++) {
      x = x * 48271 % Integer.MAX_VALUE;
      String zone = List.of("com", "net", "org").get((int) (x % 3));
      text.append("host" + x % 97 + ".example." + zone + "," + line / 50 + "\n");
    }
    return text.toString().getBytes(UTF_8);
  }

  private static byte[] decoded(String fixture) throws IOException {
    return ZstdFuzzer.decode(ZstdFuzzer.fixture(fixture));
  }

  @Test
  void decodesWhatZstdWrites() throws IOException {
    assertThat(decoded("level19")).isEqualTo(text());
    assertThat(decoded("small-window")).isEqualTo(Arrays.copyOf(text(), 12_000));
    assertThat(decoded("short")).isEqualTo(Arrays.copyOf(text(), 300));
    assertThat(decoded("zeros")).isEqualTo(new byte[300_000]);
  }

  @Test
  void passesOverASkippableFrame() throws IOException {
    byte[] frame = ZstdFuzzer.fixture("short");
    ByteWriter file = new ByteWriter().bytes(frame).i32(0x532A4D18).i32(0x04000000).i32(-1);
    assertThat(ZstdFuzzer.decode(file.bytes(frame).toByteArray())).hasSize(600);
  }

  @Test
  void everyCutFails() throws IOException {
    byte[] frame = ZstdFuzzer.fixture("short");
    for (int length = 1; length < frame.length; length++) {
      byte[] cut = Arrays.copyOf(frame, length);
      assertThatIOException().isThrownBy(() -> ZstdFuzzer.decode(cut));
    }
  }

  @Test
  void aChangedBitFailsCleanlyOrChangesNothing() throws IOException {
    byte[] frame = ZstdFuzzer.fixture("short");
    byte[] text = ZstdFuzzer.decode(frame);
    int accepted = 0;
    for (int bit = 0; bit < Byte.SIZE * frame.length; bit++) {
      frame[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      if (ZstdFuzzer.accepts(frame)) {
        assertThat(ZstdFuzzer.decode(frame)).isEqualTo(text);
        accepted++;
      }
      frame[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
    }
    assertThat(accepted).isLessThan(frame.length / 4);
  }
}
