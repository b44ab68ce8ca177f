package org.pircsi.format.layout;

import java.nio.ByteBuffer;

/**
 * What a {@link FingerprintLayout} knows of one key. It is mutable, so that billions can pass
 * through one object.
 */
public final class FingerprintEntry {
  /** How much of a key an entry knows. */
  public enum Type {
    /** Its fingerprint, which another key may share. The name's other bits are zero. */
    SHORT,
    /** 128 bits of its name. */
    FULL,
    /** 128 bits of its name, and that it is absent whatever a short entry says. */
    REMOVED
  }

  public Type type = Type.FULL;

  /** The first 64 bits of the key's name. */
  public long high;

  /** The next 64 bits. */
  public long low;

  public long count;

  /** A full entry for a {@link Hasher#name}. */
  static FingerprintEntry of(byte[] name) {
    ByteBuffer halves = ByteBuffer.wrap(name);
    return new FingerprintEntry().set(Type.FULL, halves.getLong(), halves.getLong(), 0);
  }

  public FingerprintEntry set(Type type, long high, long low, long count) {
    this.type = type;
    this.high = high;
    this.low = low;
    this.count = count;
    return this;
  }

  public FingerprintEntry set(FingerprintEntry other) {
    return set(other.type, other.high, other.low, other.count);
  }

  /** Whether this is a full or removed entry for another's name. */
  public boolean names(FingerprintEntry other) {
    return type != Type.SHORT && high == other.high && low == other.low;
  }
}
