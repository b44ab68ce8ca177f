package org.pircsi.format.io;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256 without the checked exception. */
public final class Sha256 {
  public static final int LENGTH = 32;

  private Sha256() {}

  public static MessageDigest create() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  public static byte[] of(byte[] bytes, int offset, int length) {
    MessageDigest digest = create();
    digest.update(bytes, offset, length);
    return digest.digest();
  }
}
