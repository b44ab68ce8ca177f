package org.pircsi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Manifest;

/** What the public dimensions imply for a corpus that is too large to pack in a test. */
class WholeCorpusTest {
  private static final long HASHES = 2_070_000_000;

  @Test
  void aFirstLookupAtNineBytesAHashStaysWithinItsBudget() {
    int records = (int) (9 * HASHES / 512);
    Shape shape = new Shape(new UUID(1, 2), records, 512);
    FingerprintCoding coding = new FingerprintCoding(64, 32, 2);
    byte[] manifest =
        new Manifest(
                new FingerprintLayout(shape, KeyFolding.SHA1, coding, HASHES, HASHES, records, 3),
                1,
                new byte[32])
            .encode();
    Manifest corpus = Manifest.decode(manifest, "the manifest");
    Costs costs = Schemes.load(List.of()).named("lattice").costs(corpus, 1);
    assertThat(manifest).hasSizeLessThan(100);
    assertThat(corpus.falseFoundChance()).isLessThan(0x1p-32);
    assertThat(costs.bytesUp() + costs.bytesDown()).isLessThan(1_190_000);
  }
}
