package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.text.Normalizer.Form;
import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.pircsi.format.io.Sha256;

class KeyFoldingTest {
  private static final KeyFolding CASELESS = new KeyFolding(true, null);

  private static String fold(KeyFolding folding, String key) {
    return new String(folding.apply(key.getBytes(UTF_8)), UTF_8);
  }

  @Test
  void caseFoldsFullyAndInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(fold(CASELESS, "TITLE \u00c9")).isEqualTo("title \u00e9");
      assertThat(fold(CASELESS, "\u00df\u1e9e")).isEqualTo("ssss");
      assertThat(fold(CASELESS, "\u03a3\u03c3\u03c2")).isEqualTo("\u03c3\u03c3\u03c3");
      assertThat(fold(CASELESS, "\u0131")).isEqualTo("\u0131");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyJdkFoldsEveryLetterAlike() {
    MessageDigest all = Sha256.create();
    for (int point = 0; point < 0x20000; point++) {
      all.update(CASELESS.apply(Character.toString(point).getBytes(UTF_8)));
    }
    assertThat(HexFormat.of().formatHex(all.digest(), 0, 8)).isEqualTo("4d805e0737b71ed8");
  }

  @Test
  void normalisationIsAppliedOnlyWhenAskedFor() {
    assertThat(fold(KeyFolding.EXACT, "E\u0301")).isEqualTo("E\u0301");
    assertThat(fold(new KeyFolding(false, Form.NFC), "E\u0301")).isEqualTo("\u00c9");
    assertThat(fold(new KeyFolding(true, Form.NFKC), "\u2121")).isEqualTo("tel");
  }

  @Test
  void bytesThatAreNotUtf8StayAsTheyAre() {
    byte[] latin1 = {'C', 'A', 'F', (byte) 0xC9};
    assertThat(new KeyFolding(true, Form.NFC).apply(latin1.clone())).isEqualTo(latin1);
  }
}
