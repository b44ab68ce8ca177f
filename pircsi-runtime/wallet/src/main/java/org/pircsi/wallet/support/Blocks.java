package org.pircsi.wallet.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256 as a pseudorandom function of (hint, stripe, counter), many blocks a call. The input is
 * the three as little-endian 32-bit integers, then four zero bytes.
 */
final class Blocks {
  static final int CAPACITY = 256;
  static final int LENGTH = 16;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Cipher cipher;
  private final byte[] input = new byte[CAPACITY * LENGTH];
  private final byte[] output = new byte[CAPACITY * LENGTH];

  @SuppressWarnings("InsecureCryptoUsage") // ECB over distinct counters is counter mode.
  Blocks(byte[] key) {
    try {
      cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime has no AES-256", e);
    }
  }

  /** Names the block with counter 0 that the next {@link #encrypt} puts in a slot. */
  void request(int slot, int hint, int stripe) {
    LONGS.set(input, slot * LENGTH, ((long) stripe << Integer.SIZE) | hint);
  }

  void encrypt(int slots) {
    try {
      cipher.update(input, 0, slots * LENGTH, output);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  long low(int slot) {
    return (long) LONGS.get(output, slot * LENGTH);
  }

  long high(int slot) {
    return (long) LONGS.get(output, slot * LENGTH + Long.BYTES);
  }

  int byteAt(int slot, int position) {
    return output[slot * LENGTH + position] & 0xFF;
  }

  /** The block of a slot's hint and stripe with any counter, for when the first is not enough. */
  byte[] further(int slot, int counter) {
    byte[] block = new byte[LENGTH];
    System.arraycopy(input, slot * LENGTH, block, 0, Long.BYTES);
    LONGS.set(block, Long.BYTES, (long) counter);
    return cipher.update(block);
  }
}
