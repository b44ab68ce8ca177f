package org.pircsi.format.trust;

import static org.pircsi.format.trust.Publisher.ALGORITHM;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** A publisher's Ed25519 private key: made, kept as PKCS #8 in PEM, and used. */
public final class SigningKeys {
  static final String LABEL = "PRIVATE KEY";

  private SigningKeys() {}

  public static PrivateKey generate() {
    return generate(new SecureRandom()).getPrivate();
  }

  public static String toPem(PrivateKey key) {
    return Pem.encode(LABEL, key.getEncoded());
  }

  /** Reads a PEM file, such as {@code keygen} and {@code openssl genpkey} write. */
  public static PrivateKey read(Path file) {
    String pem = Pem.read(file);
    byte[] der =
        Pem.decode(pem, LABEL, file.toString())
            .orElseThrow(() -> PircsiException.invalid("%s %s", file, whyNoKey(pem)));
    try {
      return KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der));
    } catch (InvalidKeySpecException | IllegalArgumentException e) {
      throw PircsiException.invalid("%s is no Ed25519 key; make one with keygen", file);
    } catch (NoSuchAlgorithmException e) {
      throw unsupported(e);
    }
  }

  private static String whyNoKey(String pem) {
    if (Pem.has(pem, "ENCRYPTED " + LABEL)) {
      return "is encrypted; pass it through 'openssl pkey' first";
    }
    return Pem.has(pem, Publisher.LABEL)
        ? "is a public key; signing takes the private one, without .pub"
        : "holds no Ed25519 key; expected PEM with BEGIN PRIVATE KEY, as keygen writes it";
  }

  /** The public half of a key. */
  public static Publisher publisherOf(PrivateKey key) {
    if (!(key instanceof EdECPrivateKey edwards)
        || !edwards.getParams().getName().equals(ALGORITHM)
        || edwards.getBytes().isEmpty()) {
      throw PircsiException.invalid("a signing key must be an Ed25519 key that can be exported");
    }
    // The JDK derives a public key only while it generates a pair, so generate this one again.
    KeyPair pair = generate(new Replay(edwards.getBytes().get()));
    Publisher publisher = Publisher.ofDer(pair.getPublic().getEncoded(), "the signing key");
    if (!publisher.signed(new byte[0], sign(key, new byte[0]))) {
      throw new IllegalStateException("this Java runtime cannot derive an Ed25519 public key");
    }
    return publisher;
  }

  static byte[] sign(PrivateKey key, byte[] message) {
    try {
      Signature signer = Signature.getInstance(ALGORITHM);
      signer.initSign(key);
      signer.update(message);
      return signer.sign();
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  private static KeyPair generate(SecureRandom seed) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
      generator.initialize(NamedParameterSpec.ED25519, seed);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  static PircsiException unsupported(GeneralSecurityException cause) {
    return new PircsiException(
        Reason.PLUGIN, "this Java runtime lacks Ed25519; add the module jdk.crypto.ec", cause);
  }

  /** Gives a generator the secret that it once drew. */
  private static final class Replay extends SecureRandom {
    private static final long serialVersionUID = 1L;

    private final transient byte[] secret;

    Replay(byte[] secret) {
      this.secret = secret;
    }

    @Override
    public void nextBytes(byte[] bytes) {
      System.arraycopy(secret, 0, bytes, 0, bytes.length);
    }
  }
}
