package org.pircsi.store.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.store.source.Wrappers.wrap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;

class WrappedInputTest extends SourceFixture {
  private static final byte[] LIST = bytes("alpha\nbeta\n");

  @ParameterizedTest
  @ValueSource(
      strings = {"gz", "xz", "bz2", "zst", "zip", "tar", "tar.gz", "tar.zst", "gz.zip.bz2"})
  void readsWhatIsInside(String kinds) throws IOException {
    Collected got = lines(wrap(kinds, LIST));
    assertThat(got.entries).containsExactly("alpha=", "beta=");
    assertThat(got.notes).isEmpty();
    assertThat(table(wrap(kinds, bytes("id,n\n1,2\n")), Dialect.of("id")).entries)
        .containsExactly("1=1,2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bz2", "zst"})
  void readsEveryMemberOrNone(String kind) throws IOException {
    byte[] first = wrap(kind, LIST);
    byte[] both = joined(first, wrap(kind, bytes("gamma\n")));
    assertThat(lines(both).entries).containsExactly("alpha=", "beta=", "gamma=");
    for (int length = first.length + 1; length < both.length; length++) {
      byte[] cut = Arrays.copyOf(both, length);
      assertRefused(() -> lines(cut), "damaged or cut short");
    }
    both[first.length] ^= 1;
    assertRefused(() -> lines(both), "input, line", "damaged");
    assertRefused(() -> lines(joined(first, bytes("gamma\n"))), "other data follows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bz2", "zip", "tar.gz"})
  void noChangedByteChangesTheKeys(String kinds) throws IOException {
    byte[] packed = wrap(kinds, LIST);
    int refused = 0;
    for (int at = 10; at < packed.length; at++) {
      packed[at] ^= 4;
      try {
        assertThat(lines(packed).entries).as("byte %d", at).containsExactly("alpha=", "beta=");
      } catch (PircsiException e) {
        refused++;
      }
      packed[at] ^= 4;
    }
    assertThat(refused).isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void anArchiveMustEndWhereItSays(String kind) throws IOException {
    byte[] packed = wrap(kind, LIST);
    int step = kind.equals("tar") ? 64 : 1;
    for (int length = 5 * step; length < packed.length; length += step) {
      byte[] cut = Arrays.copyOf(packed, length);
      assertRefused(() -> lines(cut), "cut short");
    }
    assertRefused(() -> lines(joined(packed, packed)), "other data follows");
  }

  @Test
  void zerosAfterGzipArePadding() throws IOException {
    byte[] padded = joined(wrap("gz", LIST), new byte[100]);
    assertThat(lines(padded).keys).hasSize(2);
    assertRefused(() -> lines(joined(padded, wrap("gz", LIST))), "damaged");
  }

  @Test
  void anArchiveHoldsOneFileBesideWhatMacOsAdds() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("d/", new byte[0]);
    files.put("d/._a.txt", bytes("junk"));
    files.put("d/a.txt", LIST);
    files.put("__MACOSX/d/x", bytes("junk"));
    assertThat(lines(Wrappers.zip(files)).keys).hasSize(2);
    assertThat(lines(Wrappers.tar(files)).keys).hasSize(2);
    files.put("d/b.txt", LIST);
    assertRefused(() -> lines(Wrappers.zip(files)), "more than one file", "'a.txt' and 'b.txt'");
    assertRefused(() -> lines(Wrappers.tar(files)), "more than one file");
  }

  @Test
  void namesEncryptionAndEndlessNesting() throws IOException {
    byte[] encrypted = wrap("zip", LIST);
    encrypted[6] |= 1;
    assertRefused(() -> lines(encrypted), "encrypted");
    assertRefused(() -> lines(wrap("gz.gz.zip.gz.gz", LIST)), "more than 4 layers");
  }

  @Test
  void stopsWhatExpandsWithoutEnd() throws IOException {
    ByteWriter bomb = new ByteWriter().i32(0x28B52FFD).u8(0).u8(7 << 3);
    for (int block = 0; block < 20_000; block++) {
      bomb.i32(0x02001061).i32(0x0A00000A);
    }
    Path file = file(bomb.toByteArray());
    long[] bytes = {0};
    assertRefused(
        () ->
            LineSource.read(
                file, null, false, (key, value) -> bytes[0] += key.length, new Collected()),
        "expands to more than 200 times");
    assertThat(bytes[0]).isLessThan(64 << 20);
  }

  @Test
  void refusesAWindowPastTheLimit() {
    byte[] frame = new ByteWriter().i32(0x28B52FFD).u8(0).u8(21 << 3).i32(1 << 24).toByteArray();
    assertRefused(() -> lines(frame), "needs 2048 MiB");
  }
}
