package org.pircsi.format.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.format.vectors.Vector.hex;

import java.security.MessageDigest;
import java.text.Normalizer.Form;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pircsi.format.layout.KeyFolding;

/**
 * The shared vectors for key rules. Two clients that fold a key differently give a false absent.
 */
class KeyVectorsTest {
  private static final Form[] FORMS = {null, Form.NFC, Form.NFD, Form.NFKC, Form.NFKD};
  private static final int POINTS_PER_KEY = 32;

  @TestFactory
  Stream<DynamicTest> keys() {
    return Vector.each(
        "keys.txt",
        "fold",
        vector -> {
          if (vector.has("times")) {
            String key = vector.text("key").repeat(vector.integer("times"));
            byte[] folded = ruleOf(vector).apply(HexFormat.of().parseHex(key));
            assertThat(hex(MessageDigest.getInstance("SHA-256").digest(folded)))
                .isEqualTo(vector.text("sha256"));
          } else {
            assertThat(hex(ruleOf(vector).apply(vector.bytes("key"))))
                .isEqualTo(vector.text("folded"));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> everyCodePoint() {
    int[] all = Stream.of("0-d7ff", "e000-10ffff").flatMapToInt(KeyVectorsTest::range).toArray();
    int[] assigned =
        Vector.read("keys.txt", "assigned").stream()
            .flatMap(line -> Arrays.stream(line.text("ranges").split(",")))
            .flatMapToInt(KeyVectorsTest::range)
            .toArray();
    return Vector.each(
        "keys.txt",
        "sweep",
        vector -> {
          int[] points = vector.text("over").equals("all") ? all : assigned;
          assertThat(points.length).isEqualTo(vector.integer("points"));
          assertThat(hex(sweep(ruleOf(vector), points))).isEqualTo(vector.text("sha256"));
        });
  }

  private static byte[] sweep(KeyFolding rule, int[] points) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    for (int from = 0; from < points.length; from += POINTS_PER_KEY) {
      StringBuilder key = new StringBuilder();
      for (int i = from; i < Math.min(points.length, from + POINTS_PER_KEY); i++) {
        key.appendCodePoint(points[i]).append(".A").appendCodePoint(points[i]);
        key.appendCodePoint(0x301).appendCodePoint(0x323).append('.');
      }
      digest.update(rule.apply(key.toString().getBytes(UTF_8)));
    }
    return digest.digest();
  }

  private static IntStream range(String range) {
    String[] ends = range.split("-", -1);
    return IntStream.rangeClosed(
        Integer.parseInt(ends[0], 16), Integer.parseInt(ends[ends.length - 1], 16));
  }

  private static KeyFolding ruleOf(Vector vector) {
    byte[] rule = vector.bytes("rule");
    return switch (rule[0]) {
      case 2 -> KeyFolding.DOMAINS;
      case 3 -> KeyFolding.SHA1;
      case 4 -> KeyFolding.NTLM;
      default -> new KeyFolding(rule[0] == 1, FORMS[rule[1]]);
    };
  }
}
