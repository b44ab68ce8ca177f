package org.pircsi.format.manifest;

import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/** The XOR of two byte strings of one length, written without its runs of zeros. */
final class Patches {
  /** A new run costs two bytes or more, so shorter stretches of zeros stay inside a run. */
  private static final int SHORTEST_GAP = 3;

  private Patches() {}

  static void write(ByteWriter out, byte[] before, byte[] after) {
    int written = 0;
    for (int start = 0; start < after.length; start++) {
      if (before[start] == after[start]) {
        continue;
      }
      int end = start + 1;
      for (int next = end; next < after.length && next < end + SHORTEST_GAP; next++) {
        if (before[next] != after[next]) {
          end = next + 1;
        }
      }
      out.varint(end - start).varint(start - written);
      for (int i = start; i < end; i++) {
        out.u8(before[i] ^ after[i]);
      }
      written = end;
      start = end;
    }
    out.varint(0);
  }

  /** XORs a patch into the bytes it was made for. */
  static void apply(ByteReader in, byte[] target) {
    int position = 0;
    for (int run; (run = runLength(in, target.length - position)) > 0; ) {
      position += gap(in, target.length - position - run);
      for (byte change : in.bytes(run)) {
        target[position++] ^= change;
      }
    }
  }

  /** Checks that a patch stays within a length, in time that depends on the patch alone. */
  static void skip(ByteReader in, int length) {
    int left = length;
    for (int run; (run = runLength(in, left)) > 0; ) {
      left -= run + gap(in, left - run);
      in.bytes(run);
    }
  }

  private static int runLength(ByteReader in, int most) {
    return in.count("run length", 0, most);
  }

  private static int gap(ByteReader in, int most) {
    return in.count("gap between runs", 0, most);
  }
}
