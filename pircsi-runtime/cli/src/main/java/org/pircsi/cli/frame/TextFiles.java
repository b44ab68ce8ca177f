package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** Small text inputs as people save them: with a byte-order mark, CRLF, UTF-16 or gzip. */
public final class TextFiles {
  private static final int MAX_SECRET = 1 << 16;

  private TextFiles() {}

  /** A token or password: the one line of a file. */
  public static String secret(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      List<byte[]> lines = lines(in, file.toString(), MAX_SECRET);
      if (lines.size() != 1) {
        throw PircsiException.invalid("%s must hold one line, not %d", file, lines.size());
      }
      return new String(lines.get(0), UTF_8);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  /** The lines that are not empty, read as {@code pack --lines} reads them. */
  public static List<byte[]> lines(InputStream in, String name, int limit) throws IOException {
    byte[] text = readAll(in, name, limit);
    if (startsWith(text, 0, 0x1F, 0x8B, 0x08)) {
      try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(text))) {
        text = readAll(unzipped, name, limit);
      } catch (IOException e) {
        throw PircsiException.invalid("%s is a damaged gzip file; copy it again", name);
      }
    }
    Charset wide = wideEncoding(text);
    return split(wide == null ? text : toUtf8(text, wide, name));
  }

  private static @Nullable Charset wideEncoding(byte[] text) {
    if (startsWith(text, 0, 0xFF, 0xFE, 0, 0) || startsWith(text, 0, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(text, 0, 0xFF, 0xFE) || startsWith(text, 0, 0xFE, 0xFF)) {
      return UTF_16;
    }
    // Without a mark, UTF-16 shows in the zero halves of line ends, digits and Latin letters.
    int[] zeros = new int[2];
    for (int at = 0; at < text.length; at++) {
      zeros[at % 2] += text[at] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most < text.length / 16 || Math.min(zeros[0], zeros[1]) > most / 4) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  private static byte[] readAll(InputStream in, String name, int limit) throws IOException {
    byte[] bytes = in.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw PircsiException.invalid("%s is longer than the limit of %s", name, Text.bytes(limit));
    }
    return bytes;
  }

  private static List<byte[]> split(byte[] text) {
    List<byte[]> lines = new ArrayList<>();
    for (int at = 0, start = 0; at <= text.length; at++) {
      if (at == text.length || text[at] == '\n' || text[at] == '\r') {
        // Files that were joined end to end keep their byte-order marks.
        start += startsWith(text, start, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        if (at > start) {
          lines.add(Arrays.copyOfRange(text, start, at));
        }
        start = at + 1;
      }
    }
    return lines;
  }

  private static byte[] toUtf8(byte[] text, Charset charset, String name) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(text)).toString().getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      throw PircsiException.invalid("%s is not valid %s; save it as UTF-8", name, charset);
    }
  }

  private static boolean startsWith(byte[] text, int from, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (from + i >= text.length || text[from + i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
