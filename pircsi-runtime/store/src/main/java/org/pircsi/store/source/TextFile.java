package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.unpack.Part;
import org.pircsi.store.unpack.Peekable;

/**
 * A file of text, opened for one pass, past any byte-order mark.
 *
 * @param label what messages call it
 * @param bytes UTF-8 if the encoding is known, or else the file's own bytes
 * @param encoding what the file declares or the user gave, if anything
 */
record TextFile(String label, Peekable bytes, @Nullable Charset encoding) {
  private static final int HEAD_LENGTH = 4096;

  /** Longest first, since UTF-32LE's mark starts with UTF-16LE's. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /** Opens text that is to be packed, which a web server's error page is not. */
  static TextFile toPack(Part part, @Nullable Charset given, String keyColumn) {
    TextFile text = open(part, given);
    ErrorPage.refuse(text, keyColumn);
    return text;
  }

  static TextFile open(Part part, @Nullable Charset given) {
    if (part.workbook()) {
      throw PircsiException.invalid(
          "%s is a spreadsheet, not a list; pack it with --key COLUMN, or save it as text",
          part.label());
    }
    return Input.reading(part.label(), () -> decode(part, given));
  }

  /** The coming text, with U+FFFD for what is not UTF-8. A fault in it is left to the reader. */
  String head(int length) {
    return new String(bytes.peek(length), UTF_8);
  }

  private static TextFile decode(Part part, @Nullable Charset given) throws IOException {
    Peekable in = part.bytes();
    String head = new String(in.peek(HEAD_LENGTH), ISO_8859_1);
    for (Charset charset : MARKED) {
      String mark = new String("\uFEFF".getBytes(charset), ISO_8859_1);
      if (head.startsWith(mark)) {
        in.skipNBytes(mark.length());
        // A list's UTF-8 is passed on unchecked, so that a mark changes nothing.
        return charset.equals(UTF_8)
            ? new TextFile(part.label(), in, UTF_8)
            : decoding(part, charset);
      }
    }
    Charset charset = given != null ? given : unmarkedUtf16(head);
    return charset == null ? new TextFile(part.label(), in, null) : decoding(part, charset);
  }

  private static TextFile decoding(Part part, Charset charset) {
    return new TextFile(part.label(), new Peekable(new Transcoder(part.bytes(), charset)), charset);
  }

  /** In UTF-16, line ends, digits and Latin letters put zeros in every other byte. */
  private static @Nullable Charset unmarkedUtf16(String head) {
    int[] zeros = new int[2];
    for (int at = 0; at < head.length(); at++) {
      zeros[at % 2] += head.charAt(at) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most < head.length() / 16 || Math.min(zeros[0], zeros[1]) > most / 4) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }
}
