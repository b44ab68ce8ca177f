package org.pircsi.store.source;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** The lines of a text file as bytes, without their ends: LF, CRLF or CR. */
final class ByteLines implements Faults {
  /** The limit on a line, and on a row of several lines. */
  static final int MAX_LENGTH = 16 << 20;

  static final String MAX_LENGTH_TEXT = (MAX_LENGTH >> 20) + " MiB";

  private final TextFile text;
  private final MixedParts mixedParts = new MixedParts();

  /** Whether a message may point to the options of {@code pack}. */
  private final boolean packing;

  private byte[] buffer = new byte[1 << 15];
  private int start;
  private int end;
  private int lineStart;
  private int lineEnd;
  private boolean afterCarriageReturn;
  private long number;

  ByteLines(TextFile text) {
    this(text, true);
  }

  ByteLines(TextFile text, boolean packing) {
    this.text = text;
    this.packing = packing;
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
    return advance() ? Arrays.copyOfRange(buffer, lineStart, lineEnd) : null;
  }

  /** Moves to the next line without copying it, and returns whether there is one. */
  boolean advance() {
    if (afterCarriageReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterCarriageReturn = false;
    boolean unusual = false;
    int length = 0;
    do {
      for (int at = start + length; at < end; at++) {
        byte next = buffer[at];
        if (next >= ' ') {
          continue;
        }
        if (next == '\n' || next == '\r') {
          afterCarriageReturn = next == '\r';
          take(at, at + 1, unusual);
          return true;
        }
        // Neither control characters nor the last three byte values occur in UTF-8 text.
        unusual |= next >= -3 && next != '\t';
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
    if (length > 0) {
      take(end, end, unusual);
    }
    return length > 0;
  }

  /** Holds the current line from {@link #from} to {@link #to}, until the next one is asked for. */
  byte[] buffer() {
    return buffer;
  }

  int from() {
    return lineStart;
  }

  int to() {
    return lineEnd;
  }

  @Override
  public PircsiException fault(long line, String problem) {
    return PircsiException.invalid("%s, line %d: %s", text.label(), line, problem);
  }

  /** Whether UTF-8's byte-order mark stands at a place in the current line. */
  boolean hasMark(int at) {
    return lineEnd - at >= 3
        && buffer[at] == (byte) 0xEF
        && buffer[at + 1] == (byte) 0xBB
        && buffer[at + 2] == (byte) 0xBF;
  }

  private void take(int endOfLine, int nextStart, boolean unusual) {
    lineEnd = endOfLine;
    // Files that were joined end to end keep their byte-order marks.
    lineStart = hasMark(start) ? start + 3 : start;
    start = nextStart;
    number++;
    String problem = unusual ? mixedParts.problem(buffer, lineStart, lineEnd, number) : null;
    if (problem != null) {
      throw fault(number, problem);
    }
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
              + ", or the file has mixed encodings; mend the line, or "
              + (packing ? "give the right --encoding" : "save the file as UTF-8"));
    } catch (IOException e) {
      throw Input.explain(text.label() + ", line " + (number + 1), e);
    }
  }
}
