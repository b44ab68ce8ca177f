package org.pircsi.store.source;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** The lines of a text file as bytes, without their ends: LF, CRLF or CR. */
final class ByteLines implements Closeable {
  /** The limit on a line, and on a row of several lines. */
  static final int MAX_LENGTH = 16 << 20;

  static final String MAX_LENGTH_TEXT = (MAX_LENGTH >> 20) + " MiB";

  private final Path file;
  private final TextFile text;

  /** Whether a message may point to the options of {@code pack}. */
  private final boolean packing;

  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private boolean afterCarriageReturn;
  private long number;

  ByteLines(Path file, @Nullable Charset encoding, SourceListener listener) {
    this.file = file;
    this.packing = true;
    try {
      this.text = TextFile.open(file, encoding, listener);
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** Takes over a stream that is not being packed. */
  ByteLines(InputStream in, Path name) {
    this.file = name;
    this.packing = false;
    try {
      this.text = TextFile.open(in, name, null, done -> {});
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** The file's encoding if it is known. The lines are then UTF-8. */
  @Nullable Charset encoding() {
    return text.encoding();
  }

  /** The number of the line last returned, from 1. */
  long number() {
    return number;
  }

  /** Returns the next line, or null at the end. */
  byte @Nullable [] next() {
    if (afterCarriageReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterCarriageReturn = false;
    int length = 0;
    do {
      for (int at = start + length; at < end; at++) {
        if (buffer[at] == '\n' || buffer[at] == '\r') {
          afterCarriageReturn = buffer[at] == '\r';
          return take(at, at + 1);
        }
      }
      length = end - start;
      if (length > MAX_LENGTH) {
        throw fault(
            number + 1,
            "it is longer than the limit of "
                + MAX_LENGTH_TEXT
                + (packing
                    ? "; pack large values as the files of a directory, and binary data with"
                        + " --record-size"
                    : "; check that this is the right file"));
      }
    } while (fill());
    return length == 0 ? null : take(end, end);
  }

  PircsiException fault(long line, String problem) {
    return PircsiException.invalid("%s, line %d: %s", file, line, problem);
  }

  private byte[] take(int lineEnd, int nextStart) {
    // Files that were joined end to end keep their byte-order marks.
    boolean marked =
        lineEnd - start >= 3
            && buffer[start] == (byte) 0xEF
            && buffer[start + 1] == (byte) 0xBB
            && buffer[start + 2] == (byte) 0xBF;
    byte[] line = Arrays.copyOfRange(buffer, marked ? start + 3 : start, lineEnd);
    start = nextStart;
    number++;
    return line;
  }

  private boolean fill() {
    if (end == buffer.length && start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    } else if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, MAX_LENGTH + 1));
    }
    try {
      int count = text.bytes().read(buffer, end, buffer.length - end);
      end += Math.max(count, 0);
      return count >= 0;
    } catch (CharacterCodingException e) {
      throw fault(
          number + 1,
          "it is not valid "
              + encoding()
              + "; mend the line, or "
              + (packing ? "give the right --encoding" : "save the file as UTF-8"));
    } catch (IOException e) {
      throw explain(e);
    }
  }

  private PircsiException explain(IOException failure) {
    if (failure instanceof ZipException || failure instanceof EOFException) {
      return PircsiException.invalid(
          "%s is a gzip file that is damaged or cut short; fetch or compress it again", file);
    }
    return FileErrors.cannot("read", file, failure);
  }

  @Override
  public void close() throws IOException {
    text.bytes().close();
  }
}
