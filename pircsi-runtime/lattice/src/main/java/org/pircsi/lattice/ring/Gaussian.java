package org.pircsi.lattice.ring;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * Draws integers x with a chance proportional to exp(-x^2 / (2 * 3.2^2)). Every draw takes eight
 * random bytes and reads the whole table, with no branch or address that depends on them.
 */
public final class Gaussian {
  /** Entry i is floor(2^63 * P(|x| &lt;= i)). */
  private static final long[] CUMULATIVE = {
    0x0ff52b4064a1f258L, 0x2e5a25d4026fff6dL, 0x489ae2682e3db9bbL, 0x5d2bc20de6f95105L,
    0x6bc8694a862fcdceL, 0x7532d898e9d195d9L, 0x7ab396c980f5facbL, 0x7d9e4e8f6717ea70L,
    0x7f054956150a592bL, 0x7fa1ce99f8dbf691L, 0x7fdfb3f00a8f3398L, 0x7ff5e6f7c97d68d8L,
    0x7ffd1f95b372bd35L, 0x7fff40f7f7aedc63L, 0x7fffd2e62d057ef0L, 0x7ffff6503aaa2874L,
    0x7ffffe1bab99a743L, 0x7fffffaa0140ce52L, 0x7ffffff21f8a3a77L, 0x7ffffffdf72301f4L,
    0x7fffffffba9fd472L, 0x7ffffffff79b78ceL, 0x7fffffffff13f6f9L, 0x7fffffffffe87489L,
    0x7ffffffffffdde23L, 0x7fffffffffffd31fL, 0x7ffffffffffffca6L, 0x7fffffffffffffc5L,
    0x7ffffffffffffffcL
  };

  private Gaussian() {}

  /** Adds a fresh draw to each of the first values of an array. */
  public static void add(SecureRandom random, long[] values, int count) {
    byte[] bytes = new byte[count * Long.BYTES];
    random.nextBytes(bytes);
    ByteBuffer words = ByteBuffer.wrap(bytes);
    for (int i = 0; i < count; i++) {
      values[i] += draw(words.getLong(i * Long.BYTES));
    }
    Arrays.fill(bytes, (byte) 0);
  }

  /** The top bit of a word gives the sign, and the rest the size. */
  public static long draw(long word) {
    long rest = word & Long.MAX_VALUE;
    long size = CUMULATIVE.length;
    for (long entry : CUMULATIVE) {
      size += (rest - entry) >> 63;
    }
    long sign = word >> 63;
    return (size ^ sign) - sign;
  }
}
