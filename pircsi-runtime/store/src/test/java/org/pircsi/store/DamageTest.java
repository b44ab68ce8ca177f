package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;

class DamageTest extends StoreFixture {
  private static final int PAGE = 4096;
  private static final int VERSION_AT = 4;

  private byte[] intact;

  @BeforeEach
  void packAndUpdate() throws Exception {
    pack(PackOptions.records(16), List.of("two records, then"));
    update(List.of("a second version of them"));
    intact = Files.readAllBytes(database());
  }

  /** Every place but most of the first page's zeros. */
  private IntStream places() {
    return IntStream.range(0, intact.length).filter(at -> at < 64 || at > 4070 || at % 97 == 0);
  }

  private void assertOpenFails(byte[] bytes, Reason reason, String text) throws Exception {
    Path file = Files.write(folder.resolve("damaged"), bytes);
    assertFails(reason, text, () -> Packer.describe(file));
  }

  @Test
  void everyFlipIsNamedAtOpening() throws Exception {
    for (int at : places().filter(at -> at != VERSION_AT).toArray()) {
      byte[] flipped = intact.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      assertOpenFails(flipped, Reason.DAMAGED, "restore a copy");
    }
  }

  @Test
  void everyCutAndAnyExcessIsNamedAtOpening() throws Exception {
    for (int at : places().toArray()) {
      assertOpenFails(Arrays.copyOf(intact, at), Reason.DAMAGED, at < 4 ? "PIRD" : "cut short");
    }
    assertOpenFails(Arrays.copyOf(intact, intact.length + 1), Reason.DAMAGED, "follow its end");
  }

  @Test
  void tooNewAndTooOldAreToldFromDamage() throws Exception {
    intact[VERSION_AT] = 3;
    assertOpenFails(intact, Reason.FORMAT_TOO_NEW, "upgrade");
    intact[VERSION_AT] = 0;
    assertOpenFails(intact, Reason.FORMAT_TOO_OLD, "version 0");
  }

  @Test
  void verifyFindsWhatMatchingChecksumsHide() throws Exception {
    Files.write(database(), withChecksumsRedone(PAGE + 3));
    assertThat(Packer.describe(database()).version()).isEqualTo(2);
    assertFails(Reason.DAMAGED, "SHA-256", () -> Packer.verify(database(), listener));
    Files.write(database(), withChecksumsRedone(PAGE + 32 + 20));
    assertFails(Reason.DAMAGED, "difference", () -> Packer.verify(database(), listener));
  }

  private byte[] withChecksumsRedone(int flipAt) {
    byte[] bytes = intact.clone();
    bytes[flipAt] ^= 1;
    ByteBuffer header = ByteBuffer.wrap(bytes).position(VERSION_AT + 1);
    for (int start = PAGE; start < bytes.length; ) {
      int length = (int) header.getLong();
      CRC32C crc = new CRC32C();
      crc.update(bytes, start, length);
      header.putInt((int) crc.getValue());
      start += length;
    }
    header.put(PAGE - 8, Sha256.of(bytes, 0, PAGE - 8), 0, 8);
    return bytes;
  }
}
