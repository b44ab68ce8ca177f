package org.pircsi.format.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;

class DifferenceTest {
  private static final int LENGTH = 200;
  private static final Manifest FROM = manifest(1, 10, LENGTH);
  private static final Manifest TO = manifest(2, 300, LENGTH);

  private static Manifest manifest(long version, int count, int length) {
    Shape shape = new Shape(new UUID(1, 2), count, length);
    return new Manifest(new VerbatimLayout(shape, 1), version, new byte[Sha256.LENGTH]);
  }

  private static Difference read(byte[] bytes) throws IOException {
    return Difference.read(new ByteArrayInputStream(bytes), FROM);
  }

  private static byte[] sample(Manifest target, int index) {
    DifferenceWriter out = new DifferenceWriter(FROM, target);
    byte[] after = new byte[LENGTH];
    after[2] = 5;
    after[4] = 6;
    after[LENGTH - 1] = 7;
    out.add(index, new byte[LENGTH], after);
    return out.finish();
  }

  @Test
  void deltasOfAnyDensityComeBack() throws IOException {
    Random random = new Random(1);
    DifferenceWriter out = new DifferenceWriter(FROM, TO);
    byte[][] deltas = new byte[150][LENGTH];
    for (int change = 0; change < deltas.length; change++) {
      byte[] before = new byte[LENGTH];
      random.nextBytes(before);
      byte[] after = before.clone();
      for (int at : random.ints(1 + 4L * change, 0, LENGTH).toArray()) {
        deltas[change][at] = (byte) (1 + random.nextInt(255));
        after[at] = (byte) (before[at] ^ deltas[change][at]);
      }
      out.add(2 * change + 1, before, after);
    }
    int promised = out.length();
    Difference difference = read(out.finish());
    assertThat(difference.encodedLength()).isEqualTo(promised);
    assertThat(difference.target().encode()).isEqualTo(TO.encode());
    assertThat(difference.size()).isEqualTo(deltas.length);
    for (int change = 0; change < deltas.length; change++) {
      assertThat(difference.index(change)).isEqualTo(2 * change + 1);
      assertThat(difference.delta(change)).isEqualTo(deltas[change]);
    }
  }

  @Test
  void aChangeIsWrittenAsDocumented() {
    byte[] bytes = sample(TO, 3);
    assertThat(HexFormat.of().formatHex(bytes, 0, bytes.length - Difference.CHECK_LENGTH))
        .endsWith("04" + "0302050006" + "01c20107" + "00" + "00");
  }

  @Test
  void everyFlipCutAndExcessIsAPassingFault() {
    byte[] intact = sample(TO, 3);
    for (int at = 0; at < intact.length; at++) {
      byte[] flipped = intact.clone();
      flipped[at] ^= 2;
      byte[] cut = Arrays.copyOf(intact, at);
      assertThatIOException().isThrownBy(() -> read(flipped));
      assertThatIOException().isThrownBy(() -> read(cut));
    }
    assertThatIOException().isThrownBy(() -> read(Arrays.copyOf(intact, intact.length + 1)));
  }

  @Test
  void aStepThatAWalletCouldNotApplyIsRefused() {
    List<byte[]> steps =
        List.of(
            sample(TO, 300),
            sample(manifest(3, 10, LENGTH), 0),
            sample(manifest(2, 9, LENGTH), 0),
            sample(manifest(2, 10, LENGTH + 1), 0));
    steps.forEach(step -> assertThatIOException().isThrownBy(() -> read(step)));
  }

  @Test
  void resealedNonsenseGivesAResultOrANamedError() {
    Random random = new Random(2);
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] bytes = sample(TO, 3);
      int end = bytes.length - Difference.CHECK_LENGTH;
      bytes[random.nextInt(end)] = (byte) random.nextInt();
      System.arraycopy(Sha256.of(bytes, 0, end), 0, bytes, end, Difference.CHECK_LENGTH);
      Difference difference;
      try {
        difference = read(bytes);
      } catch (IOException | PircsiException named) {
        continue;
      }
      accepted++;
      for (int change = 0; change < difference.size(); change++) {
        assertThat(difference.index(change)).isBetween(0, TO.recordCount() - 1);
        assertThat(difference.delta(change)).hasSize(LENGTH);
      }
    }
    assertThat(accepted).isBetween(100, 10_000);
  }
}
