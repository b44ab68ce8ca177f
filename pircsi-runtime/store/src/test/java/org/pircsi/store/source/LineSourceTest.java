package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException;

class LineSourceTest {
  @TempDir Path directory;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(directory.resolve("list"), bytes);
  }

  private static Collected read(Path file) throws IOException {
    Collected got = new Collected();
    LineSource.read(file, null, false, got, got);
    return got;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingLineEndsAndGzipDoNotMatter(Charset charset) throws IOException {
    // Enough lines that ends and surrogate pairs fall across every buffer's edge.
    List<String> keys = IntStream.range(0, 12_000).mapToObj(i -> " Pä🔑" + i + " ").toList();
    for (String end : List.of("\n", "\r\n", "\r")) {
      byte[] bytes = ("\uFEFF" + String.join(end, keys)).getBytes(charset);
      Path file = file(end.length() == 2 ? Collected.gzip(bytes) : bytes);
      Collected got = read(file);
      assertThat(got.entries).isEqualTo(keys.stream().map(key -> key + "=").toList());
      assertThat(got.notes).singleElement().asString().contains("12000 keys with outer spaces");
      assertThat(got.done).isEqualTo(got.total).isEqualTo(Files.size(file));
    }
  }

  @Test
  void findsUtf16WithoutAMark() throws IOException {
    assertThat(read(file("a\r\né\r\n".getBytes(UTF_16LE))).entries).containsExactly("a=", "é=");
  }

  @Test
  void keepsOtherBytesAndSaysSo() throws IOException {
    Path file = file("a\n\n \ncafé\n".getBytes(ISO_8859_1));
    Collected got = read(file);
    assertThat(got.keys.stream().map(key -> new String(key, ISO_8859_1)))
        .containsExactly("a", " ", "café");
    assertThat(got.notes).hasSize(3);
    assertThat(got.notes.get(0)).contains("skipped 1 line", "line 2");
    assertThat(got.notes.get(1)).contains("not in UTF-8", "--encoding", "line 4");

    Collected converted = new Collected();
    LineSource.read(file, ISO_8859_1, false, converted, converted);
    assertThat(converted.entries).containsExactly("a=", " =", "café=");
  }

  @Test
  void readsJoinedFiles() throws IOException {
    Path file = file(Collected.gzip("\uFEFFa\n".getBytes(UTF_8)));
    Files.write(file, Collected.gzip("\uFEFFb\n".getBytes(UTF_8)), StandardOpenOption.APPEND);
    assertThat(read(file).entries).containsExactly("a=", "b=");
  }

  @Test
  void everyCutOfAGzipFileIsNamed() throws IOException {
    byte[] packed = Collected.gzip("one\ntwo\nthree\n".getBytes(UTF_8));
    for (int length = 2; length < packed.length; length++) {
      Path file = file(Arrays.copyOf(packed, length));
      assertThatThrownBy(() -> read(file)).hasMessageContaining("damaged or cut short");
    }
  }

  @Test
  void namesTheLineOfBrokenUtf16() throws IOException {
    Path file = file(Arrays.copyOf("\uFEFFa\nb\nc".getBytes(UTF_16LE), 11));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("line 3: it is not valid UTF-16LE");
  }

  @Test
  void takesALineAtTheLimitAndRefusesALongerOne() throws IOException {
    String longest = "a\n" + "x".repeat(ByteLines.MAX_LENGTH);
    assertThat(read(file((longest + "\r\n").getBytes(UTF_8))).keys.get(1).length)
        .isEqualTo(ByteLines.MAX_LENGTH);
    Path file = file((longest + "x\n").getBytes(UTF_8));
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("line 2", "16 MiB");
  }

  @Test
  void namesAFileThatIsMissingOrNotText() throws IOException {
    assertThatThrownBy(() -> read(directory.resolve("absent")))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("no such file");
    Path rar = file("Rar!\u001A\u0007".getBytes(UTF_8));
    assertThatThrownBy(() -> read(rar)).hasMessageContaining("unpack it");
  }
}
