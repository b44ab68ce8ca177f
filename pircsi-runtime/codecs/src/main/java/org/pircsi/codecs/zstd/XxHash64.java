package org.pircsi.codecs.zstd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** XXH64 with a seed of 0, a frame's checksum. */
final class XxHash64 {
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE = 32;
  private static final int[] LANE_TURNS = {1, 7, 12, 18};

  @SuppressWarnings("ConstantOverflow") // The arithmetic is modulo 2^64.
  private final long[] lanes = {PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1};

  private final ByteBuffer pending = ByteBuffer.allocate(STRIPE).order(ByteOrder.LITTLE_ENDIAN);
  private long length;

  void update(Bytes bytes) {
    ByteBuffer in =
        ByteBuffer.wrap(bytes.array, bytes.position(), bytes.remaining())
            .order(ByteOrder.LITTLE_ENDIAN);
    length += in.remaining();
    while (in.hasRemaining()) {
      if (pending.position() == 0 && in.remaining() >= STRIPE) {
        stripe(in);
      } else if (!pending.put(in.get()).hasRemaining()) {
        stripe(pending.flip());
        pending.clear();
      }
    }
  }

  /** Ends the hash. */
  long digest() {
    long hash = (length < STRIPE ? PRIME_5 : merged()) + length;
    pending.flip();
    while (pending.remaining() >= Long.BYTES) {
      hash = Long.rotateLeft(hash ^ round(0, pending.getLong()), 27) * PRIME_1 + PRIME_4;
    }
    if (pending.remaining() >= Integer.BYTES) {
      hash ^= Integer.toUnsignedLong(pending.getInt()) * PRIME_1;
      hash = Long.rotateLeft(hash, 23) * PRIME_2 + PRIME_3;
    }
    while (pending.hasRemaining()) {
      hash = Long.rotateLeft(hash ^ ((pending.get() & 0xFF) * PRIME_5), 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME_2;
    hash = (hash ^ (hash >>> 29)) * PRIME_3;
    return hash ^ (hash >>> 32);
  }

  private void stripe(ByteBuffer in) {
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = round(lanes[i], in.getLong());
    }
  }

  private long merged() {
    long hash = 0;
    for (int i = 0; i < lanes.length; i++) {
      hash += Long.rotateLeft(lanes[i], LANE_TURNS[i]);
    }
    for (long lane : lanes) {
      hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
    }
    return hash;
  }

  private static long round(long lane, long input) {
    return Long.rotateLeft(lane + input * PRIME_2, 31) * PRIME_1;
  }
}
