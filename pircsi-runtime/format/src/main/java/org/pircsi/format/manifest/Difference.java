package org.pircsi.format.manifest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.Sha256;

/**
 * What changed from one version of a database to the next, which has the same record length and at
 * least as many records. It stays encoded in memory, and expands one record at a time. Immutable.
 */
public final class Difference {
  /** The most bytes that an encoded difference may have. */
  public static final int MAX_LENGTH = 1 << 26;

  static final String MAGIC = "PIRX";
  static final int FORMAT = 1;
  static final int LENGTH_OFFSET = 5;
  static final int CHECK_LENGTH = 16;

  private static final int HEAD_LENGTH = LENGTH_OFFSET + Integer.BYTES;
  private static final int NAME_LENGTH = 16;
  private static final int SMALLEST_PATCH = 4;
  private static final String SUBJECT = "the difference between two versions";

  private final byte[] bytes;
  private final Manifest target;
  private final int[] indices;

  /** Where each change's patch starts, and then where the last one ends. */
  private final int[] offsets;

  private Difference(byte[] bytes, Manifest from) {
    ByteReader in = new ByteReader(bytes, SUBJECT).unseal(CHECK_LENGTH);
    in.header(MAGIC, FORMAT);
    in.i32();
    this.bytes = bytes;
    this.target = readTarget(in, from);
    IntStream.Builder changed = IntStream.builder();
    IntStream.Builder starts = IntStream.builder();
    int last = target.recordCount() - 1;
    for (int step, index = -1; (step = in.count("step in index", 0, last - index)) > 0; ) {
      index += step;
      int left = in.remaining();
      changed.add(index);
      starts.add(bytes.length - CHECK_LENGTH - left);
      Patches.skip(in, target.recordLength());
      if (left - in.remaining() < SMALLEST_PATCH) {
        throw in.damaged("it lists a record that does not change");
      }
    }
    in.expectEnd();
    this.indices = changed.build().toArray();
    this.offsets = starts.add(bytes.length).build().toArray();
  }

  /**
   * Reads untrusted bytes to their end.
   *
   * @throws IOException also if they are damaged, cut short or run on
   * @throws PircsiException SYNC_NEEDED if they are intact but start from another version
   */
  public static Difference read(InputStream in, Manifest from) throws IOException {
    byte[] bytes = readFrame(in);
    try {
      return new Difference(bytes, from);
    } catch (PircsiException e) {
      if (e.reason() == Reason.DAMAGED) {
        throw new IOException(e.getMessage(), e);
      }
      throw e;
    }
  }

  /** Checks the frame and checksum alone, for a reader that lacks the version it starts from. */
  public static void checkIntact(InputStream in) throws IOException {
    try {
      new ByteReader(readFrame(in), SUBJECT).unseal(CHECK_LENGTH).header(MAGIC, FORMAT);
    } catch (PircsiException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static byte[] readFrame(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(HEAD_LENGTH);
    int length = bytes.length < HEAD_LENGTH ? 0 : ByteBuffer.wrap(bytes).getInt(LENGTH_OFFSET);
    if (length < HEAD_LENGTH || length > MAX_LENGTH) {
      throw new IOException(SUBJECT + " is damaged: it states no possible length");
    }
    // The buffer grows with what has arrived, not with what is claimed.
    while (bytes.length < length) {
      int filled = bytes.length;
      bytes = Arrays.copyOf(bytes, Math.min(length, Math.max(1 << 13, 2 * filled)));
      if (in.readNBytes(bytes, filled, bytes.length - filled) < bytes.length - filled) {
        throw new IOException(SUBJECT + " is damaged: it is cut short");
      }
    }
    if (in.read() >= 0) {
      throw new IOException(SUBJECT + " is damaged: bytes follow its end");
    }
    return bytes;
  }

  private static Manifest readTarget(ByteReader in, Manifest from) {
    byte[] before = from.encode();
    if (!Arrays.equals(in.bytes(NAME_LENGTH), nameOf(before))) {
      throw new PircsiException(
          Reason.SYNC_NEEDED,
          "the database's history does not lead on from " + from + " as it was synced; sync again");
    }
    // A manifest grows by dense bytes, so a short patch cannot claim a much longer one.
    long most = Math.min(Manifest.MAX_LENGTH, before.length + 64L * in.remaining() + (1 << 16));
    byte[] after = Arrays.copyOf(before, in.count("manifest's length", 1, (int) most));
    Patches.apply(in, after);
    Manifest target = Manifest.decode(after, "the manifest in " + SUBJECT);
    if (!target.id().equals(from.id())
        || target.version() != from.version() + 1
        || target.layout().getClass() != from.layout().getClass()
        || target.kind() != from.kind()
        || target.recordLength() != from.recordLength()
        || target.recordCount() < from.recordCount()) {
      throw in.damaged("it does not lead to the next version in the same layout");
    }
    return target;
  }

  static byte[] nameOf(byte[] manifest) {
    return Arrays.copyOf(Sha256.of(manifest, 0, manifest.length), NAME_LENGTH);
  }

  /** The version that this step leads to. */
  public Manifest target() {
    return target;
  }

  /** The number of records that changed. */
  public int size() {
    return indices.length;
  }

  /** The index of a changed record. Indices ascend with the change's number. */
  public int index(int change) {
    return indices[change];
  }

  /** The old record XOR the new. Records past the old K count as zeros before. */
  public byte[] delta(int change) {
    byte[] delta = new byte[target.recordLength()];
    byte[] patch = Arrays.copyOfRange(bytes, offsets[change], offsets[change + 1]);
    Patches.apply(new ByteReader(patch, SUBJECT), delta);
    return delta;
  }

  public long encodedLength() {
    return bytes.length;
  }
}
