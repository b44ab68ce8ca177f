package org.pircsi.format.fuzz;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;

/** A small database, and queries about it in each of the index codings. */
final class Samples {
  static final Shape SHAPE = new Shape(new UUID(1, 2), 300, 6);
  static final byte[] RECORDS = records();
  static final Manifest MANIFEST =
      new Manifest(new VerbatimLayout(SHAPE, 5), 2, Sha256.of(RECORDS, 0, RECORDS.length));

  private Samples() {}

  static List<Query> queries() {
    return List.of(
        query(2, 0, 1, 2),
        query(2, 7, 90, 299),
        query(3, 5, 2),
        query(256),
        query(256, 9, 9, 4),
        query(65536, 3, 200));
  }

  /** Replaces the last bytes with the checksum of the rest. */
  static byte[] resealed(byte[] input, int checkLength) {
    byte[] body = Arrays.copyOf(input, Math.max(0, input.length - checkLength));
    return new ByteWriter().bytes(body).seal(checkLength).toByteArray();
  }

  private static Query query(int order, int... indices) {
    Query.Builder query = Query.builder(Field.of(order), SHAPE.recordCount());
    for (int row = 0; row < 2; row++) {
      for (int index : indices) {
        query.add(index, 1 + (index + row) % (order - 1));
      }
      query.endCombination();
    }
    return query.build();
  }

  /** Bytes of 0 and 1, which are symbols of most fields. */
  private static byte[] records() {
    byte[] records = new byte[(int) SHAPE.byteCount()];
    Random random = new Random(1);
    for (int at = 0; at < records.length; at++) {
      records[at] = (byte) random.nextInt(2);
    }
    return records;
  }
}
