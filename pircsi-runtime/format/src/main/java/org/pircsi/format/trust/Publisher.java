package org.pircsi.format.trust;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;

/** A publisher's Ed25519 public key. It loads no cryptography until it checks a signature. */
public final class Publisher {
  static final String ALGORITHM = "Ed25519";
  static final String LABEL = "PUBLIC KEY";

  private static final int LENGTH = 32;
  private static final int FINGERPRINT_LENGTH = 16;

  /** What RFC 8410 puts before the key in a SubjectPublicKeyInfo. */
  private static final byte[] DER_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

  private final byte[] point;

  private Publisher(byte[] point) {
    this.point = point;
  }

  /** Reads a PEM file, such as {@code keygen} and {@code openssl pkey -pubout} write. */
  public static Publisher read(Path file) {
    return parse(Pem.read(file), file.toString());
  }

  /** Reads PEM text; errors call it the subject. */
  public static Publisher parse(String pem, String subject) {
    byte[] der = Pem.decode(pem, LABEL, subject).orElse(null);
    if (der == null) {
      throw PircsiException.invalid(
          "%s %s",
          subject,
          Pem.has(pem, SigningKeys.LABEL)
              ? "is a private key, which stays with the publisher; give its .pub file"
              : "holds no public key; expected PEM with BEGIN PUBLIC KEY, as keygen writes it");
    }
    return ofDer(der, subject);
  }

  static Publisher ofDer(byte[] der, String subject) {
    if (der.length != DER_PREFIX.length + LENGTH
        || !Arrays.equals(der, 0, DER_PREFIX.length, DER_PREFIX, 0, DER_PREFIX.length)) {
      throw PircsiException.invalid("%s is no Ed25519 key; make one with keygen", subject);
    }
    return new Publisher(Arrays.copyOfRange(der, DER_PREFIX.length, der.length));
  }

  /** Reads what {@link #writeTo} wrote. */
  public static Publisher read(ByteReader in) {
    return new Publisher(in.bytes(LENGTH));
  }

  public void writeTo(ByteWriter out) {
    out.bytes(point);
  }

  public String toPem() {
    return Pem.encode(LABEL, der());
  }

  /** A short name for people to compare: the start of the SHA-256 of the key's DER form. */
  public String fingerprint() {
    byte[] der = der();
    return HexFormat.of().formatHex(Sha256.of(der, 0, der.length), 0, FINGERPRINT_LENGTH);
  }

  boolean signed(byte[] message, byte[] signature) {
    try {
      PublicKey key =
          KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(der()));
      Signature check = Signature.getInstance(ALGORITHM);
      check.initVerify(key);
      check.update(message);
      return check.verify(signature);
    } catch (NoSuchAlgorithmException e) {
      throw SigningKeys.unsupported(e);
    } catch (GeneralSecurityException notOnTheCurve) {
      return false;
    }
  }

  private byte[] der() {
    return new ByteWriter().bytes(DER_PREFIX).bytes(point).toByteArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Publisher that && Arrays.equals(point, that.point);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(point);
  }

  @Override
  public String toString() {
    return "key " + fingerprint();
  }
}
