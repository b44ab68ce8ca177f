package org.pircsi.wallet.hint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Records as arrays of longs, one array a record. Both wallet fields add by XOR, and the JIT
 * vectorises that only between whole arrays.
 */
public final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static long[] zero(int length) {
    return new long[(length + Long.BYTES - 1) / Long.BYTES];
  }

  public static long[] of(byte[] bytes, int offset, int length) {
    long[] words = zero(length);
    load(bytes, offset, length, words);
    return words;
  }

  public static void load(byte[] bytes, int offset, int length, long[] words) {
    int whole = length / Long.BYTES;
    for (int i = 0; i < whole; i++) {
      words[i] = (long) LONGS.get(bytes, offset + i * Long.BYTES);
    }
    if (whole < words.length) {
      long tail = 0;
      for (int i = length - 1; i >= whole * Long.BYTES; i--) {
        tail = (tail << Byte.SIZE) | (bytes[offset + i] & 0xFF);
      }
      words[whole] = tail;
    }
  }

  public static void store(long[] words, byte[] bytes, int offset, int length) {
    int whole = length / Long.BYTES;
    for (int i = 0; i < whole; i++) {
      LONGS.set(bytes, offset + i * Long.BYTES, words[i]);
    }
    for (int i = whole * Long.BYTES; i < length; i++) {
      bytes[offset + i] = (byte) (words[whole] >>> (Byte.SIZE * (i % Long.BYTES)));
    }
  }

  public static void add(long[] sum, long[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= term[i];
    }
  }
}
