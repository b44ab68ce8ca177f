package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.IDN;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainNamesTest {
  private static String canonical(String name) {
    return new String(DomainNames.canonical(name.getBytes(UTF_8)), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "Ads.Example.COM., ads.example.com",
    "XN--BCHER-KVA.example, xn--bcher-kva.example",
    "BÜCHER.example.., xn--bcher-kva.example",
    "bu\u0308cher.example, xn--bcher-kva.example",
    "faß.de, xn--fa-hia.de",
    "FAẞ.de, xn--fa-hia.de",
    "βόλος.com, xn--nxasmm1c.com",
    "ΒΌΛΟΣ.com, xn--nxasmq6b.com",
    "例え。テスト。, xn--r8jz45g.xn--zckzah",
    "ｅx\u00ADample．com, example.com",
    "i❤\uFE0F.ws, xn--i-7iq.ws",
    "ı.com, xn--cfa.com"
  })
  void givesWhatABrowserAsksFor(String typed, String asked) {
    assertThat(canonical(typed)).isEqualTo(asked);
    assertThat(canonical(asked)).isEqualTo(asked);
  }

  @Test
  void encodesAsTheJdkDoesWhereTheTwoStandardsAgree() {
    Random random = new Random(3);
    int[] letters = "ab1äéжщ中文あ한".codePoints().toArray();
    for (int i = 0; i < 500; i++) {
      StringBuilder label = new StringBuilder();
      random.ints(1 + i % 12, 0, letters.length).forEach(at -> label.appendCodePoint(letters[at]));
      assertThat(canonical(label.toString())).isEqualTo(IDN.toASCII(label.toString()));
    }
  }

  @Test
  void leavesAloneWhatCannotBeAName() {
    for (byte[] key :
        Arrays.asList(new byte[] {'A', (byte) 0xFF}, "A".repeat(1025).getBytes(UTF_8))) {
      assertThat(DomainNames.canonical(key)).isEqualTo(key);
    }
  }

  /** It fails on a JDK whose newer Unicode would make clients disagree with the packer. */
  @Test
  void everyJdkMapsEveryCodePointAlike() {
    CRC32 all = new CRC32();
    for (int point = 0; point < 0x30000; point++) {
      if (Character.getType(point) != Character.SURROGATE) {
        byte[] name =
            DomainNames.canonical(
                ("a\u0315" + Character.toString(point) + "\u0334").getBytes(UTF_8));
        all.update(name);
      }
    }
    assertThat(all.getValue()).isEqualTo(1_588_980_383L);
  }
}
