package org.pircsi.cluster.data;

import java.nio.ByteBuffer;
import java.util.List;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Strip;

/** How a strip is stored: without the gaps between its rows, and with their overlaps once. */
public final class PackedRows {
  /** The length is padded to a multiple of this, so that {@link Messages} can count it. */
  private static final int UNIT = 1 << 10;

  private PackedRows() {}

  public static long length(Strip strip) {
    return (unpadded(strip) + UNIT - 1) / UNIT * UNIT;
  }

  /** The stored form of a strip of some records. */
  public static Blob.Source pack(Strip strip, Messages records) {
    Rows rows = Rows.of(records, strip);
    long length = length(strip);
    return new Blob.Source(
        length,
        number -> {
          byte[] chunk = new byte[Blob.chunkLength(length, number)];
          long start = (long) number * Blob.CHUNK_LENGTH;
          int end = (int) Math.min(chunk.length, unpadded(strip) - start);
          for (int at = 0; at < end; ) {
            int row = (int) Math.min(strip.rowCount() - 1, (start + at) / step(strip));
            int column = (int) (start + at - row * step(strip));
            int count = Math.min(end - at, strip.width() - column);
            rows.row(row).get(column, chunk, at, count);
            at += count;
          }
          return chunk;
        });
  }

  /** The rows in a stored form, which lies in buffers of one length but for the last. */
  public static Rows view(Strip strip, List<ByteBuffer> segments) {
    return Rows.of(
        Messages.of(segments, UNIT), new Strip(0, strip.width(), step(strip), strip.rowCount()));
  }

  private static long unpadded(Strip strip) {
    return (strip.rowCount() - 1) * step(strip) + strip.width();
  }

  private static long step(Strip strip) {
    return Math.min(strip.stride(), strip.width());
  }
}
