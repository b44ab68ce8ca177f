package org.pircsi.cluster.data;

import org.pircsi.api.scheme.Strip;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * The unit that nodes share out: the {@link PackedRows} of a strip, and what a scheme prepared from
 * them. Both have one home.
 */
public record Shard(Strip strip, Blob rows, Blob state) {
  public int home() {
    return rows.home();
  }

  static Shard read(ByteReader in) {
    Strip strip = new Strip(in.i64(), in.i32(), in.i64(), in.i32());
    return new Shard(strip, Blob.decode(in.sized()), Blob.decode(in.sized()));
  }

  void writeTo(ByteWriter out) {
    out.i64(strip.offset()).i32(strip.width()).i64(strip.stride()).i32(strip.rowCount());
    out.sized(rows.encode()).sized(state.encode());
  }
}
