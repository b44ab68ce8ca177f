package org.pircsi.lattice;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Repeatable bytes: AES-128 in counter mode from zero, with the seed as a big-endian key. */
public final class KeyStream extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final transient Cipher cipher;

  public KeyStream(long seed) {
    byte[] key = ByteBuffer.allocate(16).putLong(8, seed).array();
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[16]));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  public byte[] bytes(int count) {
    return cipher.update(new byte[count]);
  }

  @Override
  public void nextBytes(byte[] bytes) {
    System.arraycopy(bytes(bytes.length), 0, bytes, 0, bytes.length);
  }
}
