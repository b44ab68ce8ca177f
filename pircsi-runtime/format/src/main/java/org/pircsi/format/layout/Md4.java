package org.pircsi.format.layout;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/**
 * MD4, as RFC 1320 defines it, which the JDK does not offer. It is broken, and serves only to match
 * lists of NTLM hashes.
 */
final class Md4 {
  static final int LENGTH = 16;

  private static final int BLOCK = 64;
  private static final int STEPS = 16;
  private static final int[] ADDENDS = {0, 0x5A827999, 0x6ED9EBA1};
  private static final int[][] ROTATIONS = {{3, 7, 11, 19}, {3, 5, 9, 13}, {3, 9, 11, 15}};

  private Md4() {}

  static byte[] of(byte[] message) {
    int length = (message.length + Long.BYTES) / BLOCK * BLOCK + BLOCK;
    ByteBuffer padded = ByteBuffer.allocate(length).order(LITTLE_ENDIAN);
    padded.put(message).put((byte) 0x80);
    padded.putLong(length - Long.BYTES, (long) Byte.SIZE * message.length);
    int[] state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    for (int block = 0; block < length; block += BLOCK) {
      compress(state, padded, block);
    }
    ByteBuffer digest = ByteBuffer.allocate(LENGTH).order(LITTLE_ENDIAN);
    digest.asIntBuffer().put(state);
    return digest.array();
  }

  private static void compress(int[] state, ByteBuffer message, int block) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    for (int round = 0; round < ADDENDS.length; round++) {
      for (int step = 0; step < STEPS; step++) {
        int word = message.getInt(block + Integer.BYTES * wordAt(round, step));
        int sum = a + mix(round, b, c, d) + word + ADDENDS[round];
        a = d;
        d = c;
        c = b;
        b = Integer.rotateLeft(sum, ROTATIONS[round][step % 4]);
      }
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }

  private static int wordAt(int round, int step) {
    return switch (round) {
      case 0 -> step;
      case 1 -> step % 4 * 4 + step / 4;
      default -> Integer.reverse(step) >>> 28;
    };
  }

  private static int mix(int round, int x, int y, int z) {
    return switch (round) {
      case 0 -> (x & y) | (~x & z);
      case 1 -> (x & y) | (x & z) | (y & z);
      default -> x ^ y ^ z;
    };
  }
}
