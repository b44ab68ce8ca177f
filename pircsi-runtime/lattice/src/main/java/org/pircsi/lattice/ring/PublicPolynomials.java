package org.pircsi.lattice.ring;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Numbered uniform polynomials that everyone computes alike, from AES in counter mode under a fixed
 * key, so that no server can plant a trapdoor in them. An instance serves one thread.
 */
public final class PublicPolynomials {
  private static final SecretKeySpec KEY =
      new SecretKeySpec("pircsi lattice 1".getBytes(US_ASCII), "AES");

  private final Cipher cipher;
  private final byte[] zeros = new byte[512];

  /** Finds the cipher. */
  public PublicPolynomials() {
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no AES in counter mode", e);
    }
  }

  /** The reduced slots of one polynomial. */
  public long[] slots(int number) {
    byte[] counter = ByteBuffer.allocate(16).putLong(number).array();
    try {
      cipher.init(Cipher.ENCRYPT_MODE, KEY, new IvParameterSpec(counter));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java refuses a 128-bit AES key", e);
    }
    long[] coefficients = new long[DEGREE];
    for (int count = 0; count < DEGREE; ) {
      ByteBuffer stream = ByteBuffer.wrap(cipher.update(zeros));
      while (stream.hasRemaining() && count < DEGREE) {
        long candidate = stream.getLong() & ((1L << Modulus.BITS) - 1);
        if (candidate < Modulus.Q) {
          coefficients[count++] = candidate;
        }
      }
    }
    return Ring.toFactor(coefficients);
  }
}
