package org.pircsi.format.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.trust.SignedVersion;
import org.pircsi.format.trust.SigningKeys;

/** A public key as text, or a statement, which is signed again as any key's holder could do. */
public final class SignatureFuzzer {
  private static final int SIGNATURE_LENGTH = 64;

  private SignatureFuzzer() {}

  public static List<byte[]> seeds() throws GeneralSecurityException {
    Attachments columns = Attachments.NONE.with(Attachments.COLUMNS, new byte[3]);
    byte[] signed =
        SignedVersion.sign(key(), Samples.MANIFEST, columns, List.of(ByteBuffer.allocate(9)));
    return List.of(
        SigningKeys.publisherOf(key()).toPem().getBytes(ISO_8859_1),
        Arrays.copyOf(signed, signed.length - SIGNATURE_LENGTH));
  }

  public static boolean accepts(byte[] input) throws GeneralSecurityException {
    try {
      if (input.length == 0 || input[0] != 'P') {
        Publisher publisher = Publisher.parse(new String(input, ISO_8859_1), "the key");
        assertThat(Publisher.parse(publisher.toPem(), "the key")).isEqualTo(publisher);
        return true;
      }
      Signature signer = Signature.getInstance("Ed25519");
      signer.initSign(key());
      signer.update(input);
      byte[] signed = new ByteWriter().bytes(input).bytes(signer.sign()).toByteArray();
      SignedVersion version = SignedVersion.read(signed, Samples.MANIFEST, "the signature");
      assertThat(version.coversDifference(Samples.MANIFEST.version(), new byte[32])).isFalse();
      return true;
    } catch (PircsiException e) {
      return false;
    }
  }

  /** It is fixed, so that inputs from an earlier run are still its own. */
  private static PrivateKey key() throws GeneralSecurityException {
    return KeyFactory.getInstance("Ed25519")
        .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, new byte[32]));
  }
}
