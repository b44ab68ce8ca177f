package org.pircsi.format.manifest;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;

/** Writes what {@link Difference} reads. */
public final class DifferenceWriter {
  private final ByteWriter out = new ByteWriter();
  private int previousIndex = -1;

  /** Starts the step between two versions. */
  public DifferenceWriter(Manifest from, Manifest target) {
    byte[] before = from.encode();
    byte[] after = target.encode();
    out.header(Difference.MAGIC, Difference.FORMAT).i32(0);
    out.bytes(Difference.nameOf(before)).varint(after.length);
    Patches.write(out, Arrays.copyOf(before, after.length), after);
  }

  /** Notes a record that changed. Indices must ascend. */
  public void add(int index, byte[] before, byte[] after) {
    out.varint(index - previousIndex);
    Patches.write(out, before, after);
    previousIndex = index;
  }

  /** The length that {@link #finish} would give now. */
  public int length() {
    return out.size() + 1 + Difference.CHECK_LENGTH;
  }

  public byte[] finish() {
    byte[] bytes = out.varint(0).bytes(new byte[Difference.CHECK_LENGTH]).toByteArray();
    int checkStart = bytes.length - Difference.CHECK_LENGTH;
    ByteBuffer.wrap(bytes)
        .putInt(Difference.LENGTH_OFFSET, bytes.length)
        .put(checkStart, Sha256.of(bytes, 0, checkStart), 0, Difference.CHECK_LENGTH);
    return bytes;
  }
}
