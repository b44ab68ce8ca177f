package org.pircsi.format.layout;

import java.nio.ByteBuffer;

/**
 * What a {@link FingerprintLayout} knows of one key. It is mutable, so that billions can pass
 * through one object.
 */
public final class FingerprintEntry {
  /** How much of a key an entry knows. */
  public enum Extent {
    /** Its fingerprint, which another key may share. The name's other bits are zero. */
    SHORT,
    /** 128 bits of its name. */
    FULL,
    /** 128 bits of its name, and that it is absent whatever a short entry says. */
    REMOVED
  }

  public Extent extent = Extent.FULL;

  /** The first 64 bits of the key's name. */
  public long high;

  /** The next 64 bits. */
  public long low;

  public long count;

  /** A full entry for a {@link Hasher#name}. */
  static FingerprintEntry of(byte[] name) {
    ByteBuffer halves = ByteBuffer.wrap(name);
    return new FingerprintEntry().set(Extent.FULL, halves.getLong(), halves.getLong(), 0);
  }

  public FingerprintEntry set(Extent extent, long high, long low, long count) {
    this.extent = extent;
    this.high = high;
    this.low = low;
    this.count = count;
    return this;
  }

  public FingerprintEntry set(FingerprintEntry other) {
    return set(other.extent, other.high, other.low, other.count);
  }

  /** Whether this is a full or removed entry for another's name. */
  public boolean names(FingerprintEntry other) {
    return extent != Extent.SHORT && high == other.high && low == other.low;
  }
}
