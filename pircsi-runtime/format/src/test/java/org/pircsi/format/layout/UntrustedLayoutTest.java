package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/** A server can seal any parameters and any records, so checks alone do not make them sound. */
class UntrustedLayoutTest {
  private static final UUID ID = new UUID(1, 2);
  private static final Shape SHAPE = new Shape(ID, 50, 64);
  private static final FingerprintCoding CODING = new FingerprintCoding(52, 48, 2);
  private static final int PAYLOAD = SHAPE.recordLength() - KeyedLayout.FRAMING;
  private static final byte[] KEY = {1};

  private final Random random = new Random(1);

  @Test
  void anyParametersAreRefusedOrLocateWithinTheDatabase() {
    List<Layout> layouts =
        List.of(
            new KeyedLayout(SHAPE, Kind.TABLE, KeyFolding.EXACT, 9, 2500, 3),
            new FingerprintLayout(SHAPE, KeyFolding.SHA1, CODING, 9, 9, 40, 3),
            new FileLayout(SHAPE, KeyFolding.EXACT, 0, new LocatorBuilder().build(null)));
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      ByteWriter out = new ByteWriter();
      layouts.get(trial % layouts.size()).writeTo(out);
      byte[] bytes = out.toByteArray();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Shape shape = new Shape(ID, 1 + random.nextInt(100), 1 + random.nextInt(100));
      Layout layout;
      try {
        layout = Layout.read(new ByteReader(bytes, "the manifest"), shape);
      } catch (PircsiException refused) {
        continue;
      }
      accepted++;
      for (KeyIndex keys : layout.keys().stream().toList()) {
        int[] indices = keys.locate(new byte[] {(byte) trial});
        assertThat(indices).hasSize(keys.recordsPerKey());
        assertThat(indices[0]).isNotNegative();
        assertThat(indices[indices.length - 1]).isLessThan(shape.recordCount());
      }
    }
    assertThat(accepted).isBetween(1000, 19_000);
  }

  @Test
  void anySealedRecordsGiveValuesOrANamedError() {
    int refused = 0;
    int found = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      Kind kind = trial % 2 == 0 ? Kind.SET : Kind.TABLE;
      KeyedLayout layout = new KeyedLayout(SHAPE, kind, KeyFolding.EXACT, 9, 2500, 3);
      List<byte[]> records = new ArrayList<>();
      for (int index : layout.locate(KEY)) {
        byte[] record = new byte[SHAPE.recordLength()];
        for (int i = 0; i < record.length; i++) {
          record[i] = (byte) random.nextInt(random.nextInt(8) == 0 ? 256 : 3);
        }
        KeyedLayout.seal(new Hasher(ID), index, record, random.nextInt(56) - 1);
        records.add(record);
      }
      List<byte[]> values;
      try {
        values = layout.values(KEY, records);
      } catch (PircsiException named) {
        assertThat(named.reason()).isEqualTo(Reason.WRONG_ANSWER);
        refused++;
        continue;
      }
      ByteWriter stream = new ByteWriter();
      records.forEach(record -> stream.bytes(record, KeyedLayout.PAYLOAD_OFFSET, PAYLOAD));
      String fetched = new String(stream.toByteArray(), ISO_8859_1);
      for (byte[] value : values) {
        found++;
        assertThat(fetched).contains(new String(value, ISO_8859_1));
        assertThat(kind == Kind.TABLE || Arrays.equals(value, KEY)).isTrue();
      }
    }
    assertThat(refused).isBetween(100, 10_000);
    assertThat(found).isGreaterThan(1000);
  }

  @Test
  void sealedNoiseIsNeverTakenForAFingerprint() {
    FingerprintLayout layout = new FingerprintLayout(SHAPE, KeyFolding.SHA1, CODING, 9, 9, 40, 1);
    int index = layout.locate(KEY)[0];
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] content = new byte[Integer.BYTES + PAYLOAD];
      random.nextBytes(content);
      ByteBuffer.wrap(content).putInt(random.nextInt(6) - 1);
      try {
        assertThat(layout.values(KEY, List.of(layout.record(index, content)))).isEmpty();
      } catch (PircsiException named) {
        assertThat(named.reason()).isEqualTo(Reason.WRONG_ANSWER);
        refused++;
      }
    }
    assertThat(refused).isBetween(3000, 17_000);
  }
}
