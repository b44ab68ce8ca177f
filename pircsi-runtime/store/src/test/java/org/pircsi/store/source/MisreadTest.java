package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that would pack and then match nothing is refused or noted. */
class MisreadTest extends SourceFixture {
  @ParameterizedTest
  @ValueSource(strings = {"hunter2\nletmein\n", "ab\r\n", "café au lait\nпароль\npassword1\n"})
  void refusesUtf16BesideEightBitText(String text) {
    for (Charset wide : List.of(UTF_16LE, UTF_16BE)) {
      for (int times : new int[] {1, 2, 1000}) {
        byte[] narrow = bytes(text.repeat(times));
        for (String mark : List.of("", "\uFEFF")) {
          byte[] other = (mark + "added1\r\nadded2\r\n").getBytes(wide);
          assertRefused(() -> lines(joined(narrow, other)), "mixed encodings");
          if (times < 1000 || !mark.isEmpty()) {
            assertRefused(() -> lines(joined(other, narrow)), "mixed encodings");
            assertRefused(() -> lines(joined(joined(other, narrow), other)), "mixed encodings");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"上海", "上下", "以上", "上がっていたということでしたがそうでした", "ਪੰਜਾਬੀਪੰਜਾਬੀਪੰਜਾਬੀ", "മലയാളം", "王小明"})
  void takesNoRealTextForEightBitText(String word) throws IOException {
    for (Charset wide : List.of(UTF_16LE, UTF_16BE)) {
      for (String end : List.of("", "\r\n")) {
        assertThat(lines(("\uFEFFa\r\n" + word + end).getBytes(wide)).entries)
            .containsExactly("a=", word + "=");
      }
    }
  }

  @Test
  void refusesOtherThingsThatWereAppended() throws IOException {
    byte[] list = bytes("hunter2\n".repeat(1000));
    for (String kind : List.of("gz", "xz", "zst", "zip")) {
      byte[] mixed = joined(list, Wrappers.wrap(kind, list));
      assertRefused(() -> lines(mixed), "line 1001", "compressed data");
    }
    assertRefused(() -> lines(joined(list, new byte[4096])), "line 1001", "zero bytes");
    byte[] table = joined(bytes("id,n\n" + "1,2\n".repeat(2000)), "3,4\n".getBytes(UTF_16LE));
    assertRefused(() -> table(table, Dialect.of("id")), "line 2002", "mixed encodings");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE html>\n<html><body>Try again</body></html>",
        "\uFEFF\n<HTML>\r\n<head><title>502 Bad Gateway</title></head>",
        "<!-- proxy -->\n<html lang=\"en\">",
        "<?xml version=\"1.0\"?>\n<Error><Code>AccessDenied</Code></Error>",
        "HTTP/2 200\r\ncontent-type: text/plain\r\n\r\nhunter2",
        "404: Not Found",
        "Too Many Requests\n",
        "error code: 1020",
        "{\"message\":\"Not Found\",\"documentation_url\":\"x\"}",
        "{\n \"statusCode\": 429,\n \"message\": \"Slow down\"\n}",
        "version https://git-lfs.github.com/spec/v1\noid sha256:00\n"
      })
  void refusesWhatAFailedDownloadLeaves(String page) throws IOException {
    assertRefused(() -> lines(bytes(page)), "failed download");
    assertRefused(() -> table(Collected.gzip(bytes(page)), Dialect.of("id")), "failed download");
  }

  @Test
  void takesDataThatOnlyResemblesAnError() throws IOException {
    for (String list : List.of("forbidden", "a\n<html>", "<3\n", "404\n", "not found\nfound")) {
      assertThat(lines(bytes(list)).keys).isNotEmpty();
    }
    assertThat(table(bytes("{\"message\":\"hi\",\"id\":1}"), Dialect.of("id")).keys).hasSize(1);
  }

  static Stream<Arguments> lookAlikes() {
    return Stream.of(
        arguments("5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8:15\r\n", "--format hibp"),
        arguments("8846f7eaee8fb117ad06bdd830b7586c:9\n", "--format hibp"),
        arguments("1E4C9B93F3F0682250B6CF8331B7EE68FD8:15", "--format hibp"),
        arguments("# about\n".repeat(300) + "0.0.0.0 ads.example.com\n", "hosts file"),
        arguments("||ads.example.com^\n@@||b.example^\n", "Adblock list"),
        arguments("[Adblock Plus 2.0]\n/banner/*\n-ad-\n", "Adblock list"),
        arguments("Ads.example.com.\nbücher.example\n", "--format domains"),
        arguments("[\n \"a\",\n \"b\"\n]", "--format json"),
        arguments("[{\"id\":1}]", "--key"),
        arguments("id,n\n1,2\n3,4\n", "--key"),
        arguments("a\nb // why\n", "comment"),
        arguments("a\nhunter2\u00A0\n", "outer spaces"),
        arguments("cafe\u0301\n", "--normalize nfc"),
        arguments("", "is empty"));
  }

  @ParameterizedTest
  @MethodSource("lookAlikes")
  void readsAListAsItIsAndNamesTheOptionThatFits(String text, String advice) throws IOException {
    Collected got = lines(bytes(text));
    assertThat(got.entries).isEqualTo(text.lines().map(line -> line + "=").toList());
    assertThat(got.notes).anyMatch(note -> note.contains(advice));
  }

  @Test
  void anOrdinaryListGetsNoNote() throws IOException {
    assertThat(lines(bytes("hunter2\np#ss!\n!bang\ncafé\na b\nhttp://x/y\n")).notes).isEmpty();
  }

  @Test
  void aTableGetsTheSameNotes() throws IOException {
    Dialect byNumber = new Dialect("1", false, ':', true, null, 0, null, "", false);
    assertThat(table(bytes("8846F7EAEE8FB117AD06BDD830B7586C:9\n"), byNumber).notes)
        .singleElement()
        .asString()
        .contains("--format hibp");
    assertThat(table(bytes("id,n\ncafe\u0301,1\n# end\n"), Dialect.of("id")).notes)
        .anyMatch(note -> note.contains("--normalize nfc"))
        .anyMatch(note -> note.contains("comment"));
    assertThat(table(bytes("{\"id\":\"a \"}\n{\"id\":1}"), Dialect.of("id")).notes)
        .singleElement()
        .asString()
        .contains("outer spaces");
    assertThat(table(bytes("id,n\n"), Dialect.of("id")).notes)
        .singleElement()
        .asString()
        .contains("empty");
  }
}
