package org.pircsi.format.wire;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.pircsi.format.io.Sha256;

/** The rows that answer a request, between a header and a checksum that covers the request too. */
public final class Reply {
  static final int CHECK_LENGTH = 16;

  private static final byte[] HEADER = {'P', 'I', 'R', 'A', 1};
  private static final int BUFFER_LENGTH = 1 << 16;

  /** Takes rows as they arrive. They can be trusted only once {@link #read} has returned. */
  public interface RowSink {
    /** Takes the row that starts at an offset of a buffer, which is used again afterwards. */
    void accept(long row, byte[] buffer, int offset);
  }

  private Reply() {}

  /** The length of a reply with some rows. */
  public static long length(long rows, int recordLength) {
    return HEADER.length + rows * recordLength + CHECK_LENGTH;
  }

  /**
   * Reads a reply to its end, and returns its length. The caller closes the stream.
   *
   * @throws IOException if it is damaged, cut short, too long, or answers another request
   */
  public static long read(InputStream in, byte[] request, long rows, int recordLength, RowSink sink)
      throws IOException {
    expectHeader(in);
    MessageDigest check = startCheck(request);
    int rowsPerRead = (int) Math.min(rows, Math.max(1, BUFFER_LENGTH / recordLength));
    byte[] buffer = new byte[rowsPerRead * recordLength];
    for (long row = 0; row < rows; ) {
      int length = (int) Math.min(rowsPerRead, rows - row) * recordLength;
      readFully(in, buffer, length);
      check.update(buffer, 0, length);
      for (int offset = 0; offset < length; offset += recordLength) {
        sink.accept(row++, buffer, offset);
      }
    }
    expectEnd(in, check);
    return length(rows, recordLength);
  }

  static void expectHeader(InputStream in) throws IOException {
    expect(in, HEADER, "the reply does not start as a pircsi reply");
  }

  static void expectEnd(InputStream in, MessageDigest check) throws IOException {
    expect(in, finishCheck(check), "the reply's checksum does not match");
    if (in.read() >= 0) {
      throw new IOException("the reply is too long");
    }
  }

  static byte[] header() {
    return HEADER.clone();
  }

  /** The request's own checksum stands for the request. */
  static MessageDigest startCheck(byte[] request) {
    MessageDigest check = Sha256.create();
    check.update(request, request.length - Request.CHECK_LENGTH, Request.CHECK_LENGTH);
    check.update(HEADER);
    return check;
  }

  static byte[] finishCheck(MessageDigest check) {
    return Arrays.copyOf(check.digest(), CHECK_LENGTH);
  }

  private static void expect(InputStream in, byte[] expected, String otherwise) throws IOException {
    byte[] actual = new byte[expected.length];
    readFully(in, actual, actual.length);
    if (!Arrays.equals(actual, expected)) {
      throw new IOException(otherwise);
    }
  }

  private static void readFully(InputStream in, byte[] buffer, int length) throws IOException {
    if (in.readNBytes(buffer, 0, length) < length) {
      throw new EOFException("the reply is cut short");
    }
  }
}
