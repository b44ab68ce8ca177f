package org.pircsi.format.trust;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningKeysTest {
  @TempDir Path folder;

  /** The first test vector of RFC 8032, in the structures of RFC 8410. */
  @Test
  void keysAreTheStandardOnes() throws IOException {
    HexFormat hex = HexFormat.of();
    String secret = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";
    String point = "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a";
    String pem =
        Pem.encode("PRIVATE KEY", hex.parseHex("302e020100300506032b657004220420" + secret));
    PrivateKey key = SigningKeys.read(save(pem));
    assertThat(SigningKeys.toPem(key)).isEqualTo(pem);
    assertThat(SigningKeys.publisherOf(key).toPem())
        .isEqualTo(Pem.encode("PUBLIC KEY", hex.parseHex("302a300506032b6570032100" + point)));
  }

  @Test
  void aKeyIsReadHoweverItWasSaved() throws IOException {
    Publisher publisher = SigningKeys.publisherOf(SigningKeys.generate());
    String mailed = "Our key:\r\n" + publisher.toPem().replace("\n", " \r\n  ") + "Regards";
    assertThat(Publisher.read(save("\uFEFF" + mailed))).isEqualTo(publisher);
    assertThat(Publisher.read(Files.writeString(folder.resolve("wide"), mailed, UTF_16)))
        .isEqualTo(publisher);
  }

  @Test
  void theWrongFileIsNamedAndNeverQuoted() throws IOException, GeneralSecurityException {
    PrivateKey key = SigningKeys.generate();
    String secret = SigningKeys.toPem(key);
    String open = SigningKeys.publisherOf(key).toPem();
    KeyPair other = KeyPairGenerator.getInstance("X25519").generateKeyPair();
    assertThatThrownBy(() -> Publisher.read(save(secret)))
        .hasMessageContaining("is a private key")
        .hasMessageNotContaining(secret.lines().toList().get(1));
    assertThatThrownBy(() -> SigningKeys.read(save(open))).hasMessageContaining("is a public key");
    assertThatThrownBy(() -> Publisher.read(save(open + open))).hasMessageContaining("several");
    assertThatThrownBy(() -> Publisher.read(save(open.substring(0, 50))))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Publisher.read(save(""))).hasMessageContaining("no public key");
    assertThatThrownBy(() -> SigningKeys.read(save(SigningKeys.toPem(other.getPrivate()))))
        .hasMessageContaining("no Ed25519 key");
    assertThatThrownBy(
            () -> Publisher.read(save(Pem.encode("PUBLIC KEY", other.getPublic().getEncoded()))))
        .hasMessageContaining("no Ed25519 key");
  }

  private Path save(String text) throws IOException {
    return Files.writeString(folder.resolve("key"), text);
  }
}
