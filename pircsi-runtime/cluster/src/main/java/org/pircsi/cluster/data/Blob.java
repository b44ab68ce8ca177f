package org.pircsi.cluster.data;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.IntFunction;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;

/**
 * Names some bytes in the engine by their SHA-256. So they never change, no two versions can be
 * mixed, and versions share what they have in common.
 */
public record Blob(int home, String digest, long length) {
  /** The engine holds a blob in pieces of this size. */
  public static final int CHUNK_LENGTH = 1 << 20;

  /** Bytes that can be read a chunk at a time, more than once. */
  public record Source(long length, IntFunction<byte[]> chunks) {
    public static Source of(ByteBuffer bytes) {
      return new Source(
          bytes.remaining(),
          number -> {
            byte[] chunk = new byte[chunkLength(bytes.remaining(), number)];
            bytes.get(bytes.position() + number * CHUNK_LENGTH, chunk);
            return chunk;
          });
    }

    /** Reads it all to find its name. */
    public Blob nameAt(int home) {
      MessageDigest digest = Sha256.create();
      for (int number = 0; number < chunkCount(length); number++) {
        digest.update(chunks.apply(number));
      }
      return new Blob(home, HexFormat.of().formatHex(digest.digest()), length);
    }
  }

  public static int chunkLength(long length, int number) {
    return (int) Math.min(CHUNK_LENGTH, length - (long) number * CHUNK_LENGTH);
  }

  static int chunkCount(long length) {
    return Math.toIntExact((length + CHUNK_LENGTH - 1) / CHUNK_LENGTH);
  }

  public Blob movedTo(int otherHome) {
    return new Blob(otherHome, digest, length);
  }

  public static Blob decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, "the name of a shard");
    return new Blob(in.i32(), in.text(), in.i64());
  }

  public byte[] encode() {
    return new ByteWriter().i32(home).text(digest).i64(length).toByteArray();
  }

  String key() {
    return home + "/" + digest;
  }
}
