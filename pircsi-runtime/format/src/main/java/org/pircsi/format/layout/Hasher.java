package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.security.DigestException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.UUID;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;

/**
 * The hashes of one database: of keys, and of records in their places. The identity salts both, so
 * that no input can be prepared to crowd one spot. Not thread-safe.
 */
public final class Hasher {
  static final int CHECK_LENGTH = 8;

  private static final byte KEY = 0;
  private static final byte RECORD = 1;
  private static final int SALT_LENGTH = 16;

  private final MessageDigest digest = Sha256.create();
  private final ByteBuffer prefix = ByteBuffer.allocate(SALT_LENGTH + 1 + Integer.BYTES);

  public Hasher(UUID id) {
    prefix.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
  }

  /** The 32 bytes that stand for a folded key. */
  public byte[] name(byte[] foldedKey) {
    byte[] name = new byte[Sha256.LENGTH];
    name(foldedKey, name);
    return name;
  }

  /** Writes a folded key's name into an array of 32 bytes, and allocates nothing. */
  public void name(byte[] foldedKey, byte[] name) {
    digest.update(prefix.put(SALT_LENGTH, KEY).array(), 0, SALT_LENGTH + 1);
    digest.update(foldedKey);
    try {
      digest.digest(name, 0, Sha256.LENGTH);
    } catch (DigestException e) {
      throw new IllegalStateException("SHA-256 has 32 bytes", e);
    }
  }

  /** Writes the check of a record's bytes {@code from..to} right after them. */
  void seal(int index, byte[] record, int from, int to) {
    System.arraycopy(checkOf(index, record, from, to), 0, record, to, CHECK_LENGTH);
  }

  /** Tests what {@link #seal} wrote. The index is a demand, so the error leaves it out. */
  void verify(int index, byte[] record, int from, int to) {
    byte[] expected = checkOf(index, record, from, to);
    if (!Arrays.equals(expected, 0, CHECK_LENGTH, record, to, to + CHECK_LENGTH)) {
      throw wrongAnswer("fails its check");
    }
  }

  static PircsiException wrongAnswer(String how) {
    return new PircsiException(
        Reason.WRONG_ANSWER,
        "a fetched record "
            + how
            + ", so the answer or the side information is wrong; verify the database and sync again");
  }

  private byte[] checkOf(int index, byte[] record, int from, int to) {
    digest.update(prefix.put(SALT_LENGTH, RECORD).putInt(SALT_LENGTH + 1, index).array());
    digest.update(record, from, to - from);
    return digest.digest();
  }
}
