package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.error.PircsiException;

/** A folder to put inputs in. */
abstract class SourceFixture {
  @TempDir Path folder;

  Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input"), bytes);
  }

  Collected lines(byte[] bytes) throws IOException {
    Collected got = new Collected();
    LineSource.read(file(bytes), null, false, got, got);
    return got;
  }

  Collected table(byte[] bytes, Dialect dialect) throws IOException {
    Collected got = new Collected();
    TableSource.read(file(bytes), dialect, got, got);
    return got;
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** A text as people save it. */
  static List<byte[]> savedForms(String text) throws IOException {
    return List.of(
        bytes(text),
        bytes(text.strip()),
        bytes("\uFEFF" + text.replace("\n", "\r\n")),
        bytes(text.replace("\n", "\r")),
        bytes("\n" + text.replace("\n", " \n\n")),
        text.getBytes(UTF_16),
        Wrappers.wrap("tar.xz", bytes(text)));
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(PircsiException.class)
        .hasFieldOrPropertyWithValue("reason", PircsiException.Reason.INVALID_INPUT)
        .hasMessageContainingAll(words);
  }
}
