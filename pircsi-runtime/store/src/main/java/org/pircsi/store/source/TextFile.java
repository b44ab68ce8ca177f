package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/**
 * A text file or pipe, opened for one pass, past gzip and any byte-order mark.
 *
 * @param bytes UTF-8 if the encoding is known, or else the file's own bytes
 * @param encoding what the file declares or the user gave, if anything
 */
record TextFile(InputStream bytes, @Nullable Charset encoding) {
  private static final int HEAD_LENGTH = 4096;

  /** Longest first, since UTF-32LE's mark starts with UTF-16LE's. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a zip archive or a spreadsheet; unzip it, or save the sheet as CSV",
          "d0cf11e0a1b11ae1", "an Office document; save the sheet as CSV",
          "fd377a585a00", "compressed with xz; decompress it, or use gzip",
          "28b52ffd", "compressed with zstd; decompress it, or use gzip",
          "425a6839314159", "compressed with bzip2; decompress it, or use gzip",
          "377abcaf271c", "a 7z archive; extract it",
          "1f8b08", "compressed twice; decompress it once");

  static TextFile open(Path file, @Nullable Charset given, SourceListener listener)
      throws IOException {
    long size = Files.isRegularFile(file) ? Files.size(file) : 0;
    return open(Files.newInputStream(file), file, given, done -> listener.progress(done, size));
  }

  /** Takes over a stream, which messages call by the given name. */
  static TextFile open(
      InputStream stored, Path name, @Nullable Charset given, LongConsumer progress)
      throws IOException {
    PushbackInputStream in = peekable(new Metered(stored, progress));
    try {
      if (head(in).startsWith(bytesOf("1f8b"))) {
        in = peekable(new GZIPInputStream(in, 1 << 16));
      }
      String head = head(in);
      NOT_TEXT.forEach(
          (magic, what) -> {
            if (head.startsWith(bytesOf(magic))) {
              throw PircsiException.invalid("%s is %s", name, what);
            }
          });
      for (Charset charset : MARKED) {
        String mark = new String("\uFEFF".getBytes(charset), ISO_8859_1);
        if (head.startsWith(mark)) {
          in.skipNBytes(mark.length());
          // A list's UTF-8 is passed on unchecked, so that a mark changes nothing.
          return charset.equals(UTF_8) ? new TextFile(in, UTF_8) : decoding(in, charset);
        }
      }
      Charset charset = given != null ? given : unmarkedUtf16(head);
      return charset == null ? new TextFile(in, null) : decoding(in, charset);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static TextFile decoding(InputStream in, Charset charset) {
    return new TextFile(new Transcoder(in, charset), charset);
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

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, HEAD_LENGTH);
  }

  /** The first bytes, a character each, left in the stream. */
  private static String head(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(HEAD_LENGTH);
    in.unread(head);
    return new String(head, ISO_8859_1);
  }

  private static String bytesOf(String hex) {
    return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
  }

  /** Reports progress through the file as it is stored. */
  private static final class Metered extends FilterInputStream {
    private final LongConsumer progress;
    private long done;

    /** A terminal would wait for another Ctrl-D at each further read. */
    private boolean ended;

    Metered(InputStream in, LongConsumer progress) {
      super(in);
      this.progress = progress;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = ended ? -1 : in.read(target, offset, length);
      ended = count < 0;
      if (count > 0) {
        done += count;
        progress.accept(done);
      }
      return count;
    }

    /** GZIPInputStream drops later members when this is 0, as it can be on a slow pipe. */
    @Override
    public int available() {
      return 1;
    }
  }
}
