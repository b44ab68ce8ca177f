package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.manifest.Manifest;

class KeyRuleTest {
  private static final HexFormat HEX = HexFormat.of();

  /** From RFC 1320, and from OpenSSL for the lengths around a block's end. */
  @ParameterizedTest
  @CsvSource({
    "a, 0, 31d6cfe0d16ae931b73c59d7e0c089c0",
    "abc, 1, a448017aaf21d8525fc10ae87aa6729d",
    "1234567890, 8, e33b4ddc9c38f2199c3e7b164fcc0536",
    "a, 55, c889c81dd86c4d2e025778944ea02881",
    "a, 56, d5f9a9e9257077a5f08b0b92f348b0ad",
    "a, 64, 52f5076fabd22680234a3fa9f9dc5732"
  })
  void md4(String text, int times, String expected) {
    assertThat(HEX.formatHex(Md4.of(text.repeat(times).getBytes(UTF_8)))).isEqualTo(expected);
  }

  @Test
  void passwordsHashAsTheListsHaveThem() {
    assertThat(HEX.formatHex(KeyFolding.SHA1.apply("hunter2".getBytes(UTF_8))))
        .isEqualTo("f3bbbd66a63d4bf1747940578ec3d0103530e21d");
    assertThat(HEX.formatHex(KeyFolding.NTLM.apply("password".getBytes(UTF_8))))
        .isEqualTo("8846f7eaee8fb117ad06bdd830b7586c");
    assertThat(HEX.formatHex(KeyFolding.NTLM.apply("p\u00e4ss\ud83d\ude00".getBytes(UTF_8))))
        .isEqualTo("6595470c5638e22b494e1ab0029899ad");
    assertThat(KeyFolding.NTLM.apply("p\u00e4ss".getBytes(ISO_8859_1)))
        .isEqualTo(KeyFolding.NTLM.apply("p\u00e4ss".getBytes(UTF_8)));
  }

  @Test
  void onlyWhatTheFirstReleaseWouldMisreadHasFormat2() {
    Shape shape = new Shape(new UUID(1, 2), 5, 64);
    FingerprintCoding coding = new FingerprintCoding(52, 40, 0);
    assertThat(format(new KeyedLayout(shape, Kind.SET, new KeyFolding(true, null), 1, 99, 1)))
        .isOne();
    assertThat(format(new KeyedLayout(shape, Kind.SET, KeyFolding.DOMAINS, 1, 99, 1))).isEqualTo(2);
    assertThat(format(new FingerprintLayout(shape, KeyFolding.EXACT, coding, 1, 1, 5, 1)))
        .isEqualTo(2);
  }

  private static int format(Layout layout) {
    byte[] bytes = new Manifest(layout, 1, new byte[32]).encode();
    assertThat(Manifest.decode(bytes, "it").layout()).isEqualTo(layout);
    return bytes["PIRM".length()];
  }
}
