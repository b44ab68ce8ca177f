package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.pircsi.api.error.PircsiException;

/** What a database's keys are. */
public enum KeyRule {
  /** Any bytes. */
  TEXT("text", 0),
  /** Domain names, in any of their spellings. */
  DOMAIN("domain name", 0),
  /** Passwords, known by their SHA-1. */
  SHA1("SHA-1", 20),
  /** Passwords, known by the MD4 of their UTF-16LE. */
  NTLM("NTLM", Md4.LENGTH);

  private final String label;
  private final int hashLength;

  KeyRule(String label, int hashLength) {
    this.label = label;
    this.hashLength = hashLength;
  }

  /** The bytes in a password's hash, or 0 if keys are not hashed. */
  public int hashLength() {
    return hashLength;
  }

  public boolean hashes() {
    return hashLength > 0;
  }

  byte[] apply(byte[] key) {
    return switch (this) {
      case TEXT -> key;
      case DOMAIN -> DomainNames.canonical(key);
      case SHA1 -> sha1(key);
      case NTLM -> Md4.of(text(key).getBytes(UTF_16LE));
    };
  }

  /** Reads a hash in hexadecimal. It is a secret, so the error leaves it out. */
  byte[] parseHash(byte[] hex) {
    String digits = new String(hex, ISO_8859_1);
    if (hex.length != 2 * hashLength || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw PircsiException.invalid(
          "this database holds %s hashes, so a hashed key must be %d hexadecimal digits",
          label, 2 * hashLength);
    }
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] sha1(byte[] password) {
    try {
      return MessageDigest.getInstance("SHA-1").digest(password);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-1", e);
    }
  }

  private static String text(byte[] password) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(password)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(password, ISO_8859_1);
    }
  }

  @Override
  public String toString() {
    return label;
  }
}
