package org.pircsi.format.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

class BytesTest {
  private static ByteReader reader(String hex) {
    return new ByteReader(HexFormat.of().parseHex(hex), "the sample");
  }

  @Test
  void writesAndReadsTheDocumentedBytes() {
    String hex = "414201" + "fffffffe" + "00000001ffffffff" + "ac02" + "02c3a9";
    ByteWriter out = new ByteWriter(0).header("AB", 1).i32(-2).i64(0x1FFFFFFFFL).varint(300);
    assertThat(HexFormat.of().formatHex(out.text("é").toByteArray())).isEqualTo(hex);

    ByteReader in = reader(hex);
    assertThat(in.header("AB", 1)).isEqualTo(1);
    assertThat(in.i32()).isEqualTo(-2);
    assertThat(in.i64()).isEqualTo(0x1FFFFFFFFL);
    assertThat(in.varint()).isEqualTo(300);
    assertThatThrownBy(in::expectEnd).hasMessageContaining("3 bytes follow its end");
    assertThat(in.text()).isEqualTo("é");
    in.expectEnd();
  }

  @Test
  void varintsSurviveAtEveryLength() {
    for (int bits = 0; bits < Long.SIZE - 1; bits++) {
      for (long value : new long[] {1L << bits, (2L << bits) - 1}) {
        byte[] bytes = new ByteWriter().varint(value).toByteArray();
        assertThat(bytes).hasSize(bits / 7 + 1);
        assertThat(new ByteReader(bytes, "it").varint()).isEqualTo(value);
      }
    }
    assertThatThrownBy(reader("ff".repeat(9) + "01")::varint).hasMessageContaining("too long");
  }

  @ParameterizedTest
  @CsvSource({"414203,FORMAT_TOO_NEW", "414200,FORMAT_TOO_OLD", "414301,DAMAGED", "41,DAMAGED"})
  void tellsVersionsFromDamage(String hex, Reason reason) {
    assertThat(
            catchThrowableOfType(PircsiException.class, () -> reader(hex).header("AB", 2)).reason())
        .isEqualTo(reason);
  }

  @Test
  void aFalseSizeIsDamageAndNotAnAllocation() {
    for (String size : new String[] {"02", "ffffffff07", "8180808010"}) {
      assertThatThrownBy(reader(size + "00")::sized)
          .hasMessage("the sample is damaged: it is cut short");
    }
    assertThatThrownBy(() -> reader("00").bytes(-1)).isInstanceOf(PircsiException.class);
  }

  @Test
  void aCountOutOfRangeIsNamedWithoutItsValue() {
    assertThat(reader("09").count("index", 9, 9)).isEqualTo(9);
    assertThatThrownBy(() -> reader("4d").count("index", 1, 9))
        .hasMessage("the sample is damaged: its index is not between 1 and 9");
  }

  @Test
  void aSealCatchesEveryFlipAndCut() {
    byte[] sealed = new ByteWriter().text("sealed").seal(8).toByteArray();
    assertThat(new ByteReader(sealed, "it").unseal(8).remaining()).isEqualTo(7);
    for (int at = 0; at < sealed.length; at++) {
      byte[] flipped = sealed.clone();
      flipped[at] ^= 1;
      for (byte[] bytes : new byte[][] {flipped, Arrays.copyOf(sealed, at)}) {
        assertThatThrownBy(() -> new ByteReader(bytes, "it").unseal(8))
            .hasMessageContaining("it is damaged");
      }
    }
  }
}
