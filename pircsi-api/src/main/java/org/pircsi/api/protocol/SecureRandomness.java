package org.pircsi.api.protocol;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The AES-256 counter-mode key stream under a key from {@link SecureRandom}, which on its own is
 * too slow for a draw per message.
 */
final class SecureRandomness implements Randomness {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final SecureRandom KEYS = new SecureRandom();
  private static final byte[] ZEROS = new byte[2048];

  private final Cipher cipher;
  private final byte[] stream = new byte[ZEROS.length];
  private int position = stream.length;

  SecureRandomness() {
    byte[] key = new byte[32];
    KEYS.nextBytes(key);
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[16]));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime has no AES-256", e);
    }
  }

  /** Scales 32 bits to the bound, and rejects the few that would make some results likelier. */
  @Override
  public int below(int bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("the bound must be at least 1");
    }
    long scaled = next() * bound;
    if ((scaled & 0xFFFF_FFFFL) < bound) {
      long surplus = (1L << Integer.SIZE) % bound;
      while ((scaled & 0xFFFF_FFFFL) < surplus) {
        scaled = next() * bound;
      }
    }
    return (int) (scaled >>> Integer.SIZE);
  }

  private long next() {
    if (position == stream.length) {
      refill();
    }
    int bits = (int) INTS.get(stream, position);
    position += Integer.BYTES;
    return Integer.toUnsignedLong(bits);
  }

  private void refill() {
    try {
      cipher.update(ZEROS, 0, ZEROS.length, stream);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    position = 0;
  }
}
