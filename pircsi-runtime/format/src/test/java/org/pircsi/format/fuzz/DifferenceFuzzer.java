package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.DifferenceWriter;
import org.pircsi.format.manifest.Manifest;

/**
 * An input chooses the version to start from, then gives a next manifest and the changes. With no
 * manifest it gives a whole difference, in which the manifest's own checksum stops most mutations.
 */
public final class DifferenceFuzzer {
  private static final int LENGTH_OFFSET = 5;
  private static final int CHECK_LENGTH = 16;
  private static final List<Manifest> STARTS = ManifestFuzzer.manifests();

  private DifferenceFuzzer() {}

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int start = 0; start < STARTS.size(); start++) {
      Manifest from = STARTS.get(start);
      Manifest next = new Manifest(from.layout(), from.version() + 1, new byte[32]);
      DifferenceWriter writer = new DifferenceWriter(from, next);
      byte[] zeros = new byte[from.recordLength()];
      byte[] changed = zeros.clone();
      changed[0] = 1;
      changed[changed.length - 1] = 2;
      writer.add(0, zeros, changed);
      writer.add(4, changed, zeros);
      byte[] whole = writer.finish();
      byte[] changes = Arrays.copyOfRange(whole, opening(from, next).length, whole.length);
      seeds.add(new ByteWriter().u8(start).varint(0).bytes(whole).toByteArray());
      seeds.add(new ByteWriter().u8(start).sized(next.encode()).bytes(changes).toByteArray());
    }
    return seeds;
  }

  public static boolean accepts(byte[] input) {
    ByteReader in = new ByteReader(input, "the input");
    Manifest from;
    Difference difference;
    try {
      from = STARTS.get(in.u8() % STARTS.size());
      difference = Difference.read(new ByteArrayInputStream(assemble(in, from)), from);
    } catch (IOException | PircsiException e) {
      return false;
    }
    int previous = -1;
    for (int change = 0; change < difference.size(); change++) {
      assertThat(difference.index(change))
          .isBetween(previous + 1, difference.target().recordCount() - 1);
      assertThat(difference.delta(change)).hasSize(from.recordLength());
      previous = difference.index(change);
    }
    return true;
  }

  private static byte[] assemble(ByteReader in, Manifest from) {
    byte[] next = in.sized();
    ByteWriter out = new ByteWriter();
    if (next.length > 0) {
      out.bytes(opening(from, ManifestFuzzer.decode(next)));
    }
    byte[] bytes = out.bytes(in.bytes(in.remaining())).toByteArray();
    // An odd claim is corrected; an even one stays, to try false lengths.
    if (bytes.length >= LENGTH_OFFSET + Integer.BYTES
        && (next.length > 0 || ByteBuffer.wrap(bytes).getInt(LENGTH_OFFSET) % 2 != 0)) {
      ByteBuffer.wrap(bytes).putInt(LENGTH_OFFSET, bytes.length);
    }
    return Samples.resealed(bytes, CHECK_LENGTH);
  }

  /** All of a difference that comes before its changes. */
  private static byte[] opening(Manifest from, Manifest next) {
    byte[] empty = new DifferenceWriter(from, next).finish();
    return Arrays.copyOf(empty, empty.length - 1 - CHECK_LENGTH);
  }
}
