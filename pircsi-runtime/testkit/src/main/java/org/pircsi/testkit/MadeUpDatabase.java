package org.pircsi.testkit;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Messages;

/** Records that differ from each other, and are the same in every run of the tests. */
final class MadeUpDatabase implements Description {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final int recordCount;
  private final int recordLength;
  private final int recordsPerKey;
  private final byte[] bytes;

  MadeUpDatabase(int recordCount, int recordLength, int recordsPerKey) {
    this.recordCount = recordCount;
    this.recordLength = recordLength;
    this.recordsPerKey = recordsPerKey;
    ByteBuffer stream = ByteBuffer.allocate(recordCount * recordLength);
    for (byte[] block = sha256(new byte[0]); stream.hasRemaining(); block = sha256(block)) {
      stream.put(block, 0, Math.min(block.length, stream.remaining()));
    }
    bytes = stream.array();
  }

  static byte[] noise(int length) {
    byte[] block = new byte[Math.min(length, 251)];
    RANDOM.nextBytes(block);
    byte[] noise = new byte[length];
    for (int at = 0; at < length; at += block.length) {
      System.arraycopy(block, 0, noise, at, Math.min(block.length, length - at));
    }
    return noise;
  }

  private static byte[] sha256(byte[] input) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(input);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  byte[] bytes() {
    return bytes;
  }

  Messages messages() {
    return Messages.of(bytes, recordLength);
  }

  byte[] run(int first, int runLength) {
    return Arrays.copyOfRange(bytes, first * recordLength, (first + runLength) * recordLength);
  }

  @Override
  public Kind kind() {
    return recordsPerKey == 0 ? Kind.RECORDS : Kind.SET;
  }

  @Override
  public String id() {
    return digest().substring(0, 32);
  }

  @Override
  public long version() {
    return 1;
  }

  @Override
  public String digest() {
    return HexFormat.of().formatHex(sha256(bytes));
  }

  @Override
  public int recordCount() {
    return recordCount;
  }

  @Override
  public int recordLength() {
    return recordLength;
  }

  @Override
  public long keyCount() {
    return recordsPerKey == 0 ? 0 : recordCount;
  }

  @Override
  public int recordsPerKey() {
    return recordsPerKey;
  }

  @Override
  public String toString() {
    return recordCount + " records of " + recordLength + " B, " + recordsPerKey + " a key";
  }
}
