package org.pircsi.wallet.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.security.MessageDigest;
import org.pircsi.format.io.Sha256;

/**
 * A secret map from a record to 8 bytes that is linear over GF(256), and so over GF(2).
 *
 * <p>Eight bytes are an element of GF(256)[y] / (y^8 + y^3 + y + 9), a field of 2^64 elements, with
 * the first byte as the constant term. A record of n such words w is the polynomial w[0] x^n + ...
 * + w[n-1] x, and its tag is the value at a secret x. A wrong row has the right tag only if x is a
 * root of the error, so each spoilt reply passes for at most n of the 2^64 secrets, and a server
 * that sees it fail has ruled out no more than those.
 */
public final class TagMap {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** y^8, reduced. */
  private static final long Y_TO_THE_8 = 0x01_00_01_09L;

  /** The low byte of GF(256)'s polynomial. */
  private static final long REDUCTION = 0x1D;

  private static final long BYTE_ONES = 0x0101_0101_0101_0101L;
  private static final int VALUES = 1 << Byte.SIZE;

  /** For each place in a word and each byte there, its product with x. It fits the first cache. */
  private final long[] products = new long[Long.BYTES * VALUES];

  TagMap(long x) {
    long power = x;
    for (int place = 0; place < Long.BYTES; place++) {
      for (int value = 1; value < VALUES; value++) {
        products[place * VALUES + value] = scale(power, value);
      }
      power = (power << Byte.SIZE) ^ scale(Y_TO_THE_8, (int) (power >>> (Long.SIZE - Byte.SIZE)));
    }
  }

  /** The map of a wallet's key. A hash keeps it apart from the supports, which servers see. */
  public static TagMap of(byte[] key) {
    MessageDigest hash = Sha256.create();
    hash.update("pircsi tags".getBytes(US_ASCII));
    return new TagMap((long) WORDS.get(hash.digest(key), 0));
  }

  /** Multiplies each byte of a tag by an element of GF(256). */
  static long scale(long tag, int coefficient) {
    long product = 0;
    long multiple = tag;
    for (int bits = coefficient; bits != 0; bits >>>= 1) {
      product ^= multiple & -(long) (bits & 1);
      long carries = (multiple >>> (Byte.SIZE - 1)) & BYTE_ONES;
      multiple = ((multiple << 1) & ~BYTE_ONES) ^ (carries * REDUCTION);
    }
    return product;
  }

  public long tag(byte[] bytes, int offset, int length) {
    return finish(0, bytes, offset, offset + length);
  }

  /** Puts the tags of the first records of an array into a buffer. */
  public void tagAll(byte[] records, int count, int length, LongBuffer tags) {
    int whole = length - length % Long.BYTES;
    int record = 0;
    // Two at a time, since each step waits for the one before.
    for (; record + 2 <= count; record += 2) {
      int start = record * length;
      long first = 0;
      long second = 0;
      for (int at = start; at < start + whole; at += Long.BYTES) {
        first = timesX(first ^ (long) WORDS.get(records, at));
        second = timesX(second ^ (long) WORDS.get(records, at + length));
      }
      tags.put(finish(first, records, start + whole, start + length));
      tags.put(finish(second, records, start + length + whole, start + 2 * length));
    }
    if (record < count) {
      tags.put(tag(records, record * length, length));
    }
  }

  private long finish(long start, byte[] bytes, int from, int to) {
    long sum = start;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      sum = timesX(sum ^ (long) WORDS.get(bytes, at));
    }
    for (int last = at; last < to; last++) {
      sum ^= (bytes[last] & 0xFFL) << (Byte.SIZE * (last - at));
    }
    return at < to ? timesX(sum) : sum;
  }

  long timesX(long word) {
    return (product(word, 0) ^ product(word, 1) ^ (product(word, 2) ^ product(word, 3)))
        ^ (product(word, 4) ^ product(word, 5) ^ (product(word, 6) ^ product(word, 7)));
  }

  private long product(long word, int place) {
    return products[place * VALUES + ((int) (word >>> (Byte.SIZE * place)) & 0xFF)];
  }
}
