package org.pircsi.format.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/** A server can seal any parameters and any records, so checks alone do not make them sound. */
class UntrustedLayoutTest {
  private static final UUID ID = new UUID(1, 2);
  private static final Shape SHAPE = new Shape(ID, 50, 64);
  private static final byte[] KEY = {1};

  private final Random random = new Random(1);

  @Test
  void anyParametersAreRefusedOrLocateWithinTheDatabase() {
    List<Layout> layouts =
        List.of(
            new KeyedLayout(SHAPE, Kind.TABLE, KeyFolding.EXACT, 9, 2500, 3),
            new FileLayout(SHAPE, KeyFolding.EXACT, 0, new LocatorBuilder().build(null)));
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      ByteWriter out = new ByteWriter();
      layouts.get(trial % 2).writeTo(out);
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
      try {
        layout.values(KEY, records);
      } catch (PircsiException named) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 10_000);
  }
}
