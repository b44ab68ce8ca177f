package org.pircsi.store.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.DomainNames;
import org.pircsi.store.source.Dialect;
import org.pircsi.store.source.Dialect.Syntax;
import org.pircsi.store.source.DomainSource;
import org.pircsi.store.source.EntrySink;
import org.pircsi.store.source.JsonList;
import org.pircsi.store.source.LineSource;
import org.pircsi.store.source.SourceListener;
import org.pircsi.store.source.TableSource;

/** An input is a byte that chooses how to read, and then a list or table. */
public final class TextFuzzer {
  private static final List<Dialect> DIALECTS =
      List.of(
          Dialect.of("id"),
          Dialect.of("2"),
          new Dialect("1", false, null, true, null, 0, null, "", false),
          new Dialect("1", false, ' ', false, null, 0, null, "", false),
          new Dialect("id", true, null, true, null, 2, Syntax.TSV, "", false),
          new Dialect(
              "id", true, null, false, Charset.forName("Shift_JIS"), 0, Syntax.CSV, "", false),
          new Dialect("id", true, null, true, null, 0, Syntax.JSON_LINES, "", false),
          new Dialect("id", true, null, true, null, 0, Syntax.JSON, "", false));
  private static final int LIST = DIALECTS.size();
  private static final int DOMAINS = LIST + 1;
  private static final int JSON_LIST = LIST + 2;
  private static final int REMOVALS = LIST + 3;
  private static final int GZIP = 0x80;

  static final SourceListener LISTENER =
      new SourceListener() {
        @Override
        public void progress(long done, long total) {
          assertThat(done).isLessThanOrEqualTo(total);
        }

        @Override
        public void note(String message) {
          assertIsFitToShow(message);
        }
      };

  private TextFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(
        seed(0, "Title\r\n\r\nID,n\r\n1,\"a,\"\"\r\nb\"\r\n,\r\n", UTF_8),
        seed(0, "sep=;\nid; n\né; 2\n", ISO_8859_1),
        seed(GZIP + 1, "a|b\n1|2\n", UTF_16),
        seed(2, "1,2\n3\n", UTF_8),
        seed(3, "  1 x\n01 \"n\n", UTF_8),
        seed(4, "x\nid\tn\n1\t2\n", UTF_8),
        seed(5, "id,n\n1,2\n", UTF_8),
        seed(6, "{\"id\":1.5,\"a\":[{}]}\n{\"ID\":\"\\u00e9\"}\n", UTF_8),
        seed(0, "[{\"id\":1,\"a\":[NaN,\"\\ud800\"]},\n\"b\",null]", UTF_8),
        seed(0, "#\n# id,n\n\"1\", \"2\"\n# end\n", UTF_8),
        seed(7, "{\"a\":{\"n\":1},\"b\":2}", UTF_8),
        seed(7, "{\"n\":1,\"rows\":[{\"id\":\"a\"}]}", UTF_16),
        seed(DOMAINS, "0.0.0.0 a.b c.d #e\n||Bü.f^$3p\n@@||g^\nh.i##.j\n*.k.l. //\n", UTF_8),
        seed(JSON_LIST, "[\"a\", 1.50, null]", UTF_8),
        seed(REMOVALS, "a\nb\n", UTF_8),
        seed(LIST, "\uFEFFa\r\n\nb\rc", UTF_8));
  }

  public static boolean accepts(byte[] input) throws IOException {
    if (input.length == 0) {
      return false;
    }
    byte[] text = Arrays.copyOfRange(input, 1, input.length);
    Path file = Scratch.holding((input[0] & GZIP) == 0 ? text : gzip(text));
    int mode = (input[0] & (GZIP - 1)) % (REMOVALS + 1);
    EntrySink sink = (key, value) -> assertThat(key).isNotEmpty();
    try {
      if (mode == LIST) {
        LineSource.read(file, null, false, sink, LISTENER);
      } else if (mode == DOMAINS) {
        DomainSource.read(
            file,
            null,
            (name, value) -> assertThat(DomainNames.canonical(name)).isNotEmpty().isEqualTo(name),
            LISTENER);
      } else if (mode == JSON_LIST) {
        JsonList.read(file, null, false, sink, LISTENER);
      } else if (mode == REMOVALS) {
        TableSource.readKeys(file, Dialect.of("id"), sink, LISTENER);
      } else {
        List<byte[]> values = new ArrayList<>();
        Columns columns =
            TableSource.read(file, DIALECTS.get(mode), (key, value) -> values.add(value), LISTENER);
        assertThat(Columns.decode(columns.encode()).rows(values)).hasSameSizeAs(values);
      }
      return true;
    } catch (PircsiException e) {
      return refused(e);
    }
  }

  /** Checks a refusal, and returns false. */
  static boolean refused(PircsiException e) {
    assertThat(e.reason()).isEqualTo(PircsiException.Reason.INVALID_INPUT);
    assertIsFitToShow(e.getMessage());
    return false;
  }

  private static void assertIsFitToShow(String message) {
    assertThat(message.chars().anyMatch(Character::isISOControl)).as("controls").isFalse();
  }

  private static byte[] seed(int mode, String text, Charset charset) {
    return new ByteWriter().u8(mode).bytes(text.getBytes(charset)).toByteArray();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
