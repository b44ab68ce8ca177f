package org.pircsi.wallet.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import org.pircsi.format.wire.Routes;

/** A reply whose head has arrived. Its body must be closed, or read by {@link #explanation}. */
final class Received {
  private static final String REFUSAL_TYPE = "text/plain";
  private static final int MAX_TEXT = 300;
  private static final long ANY_LENGTH = -1;

  private final HttpURLConnection connection;
  private final int status;

  Received(HttpURLConnection connection, int status) {
    this.connection = connection;
    this.status = status;
  }

  /** The status, or -1 if the reply is not HTTP. */
  int status() {
    return status;
  }

  /** A header's printable value, empty if there is none. */
  String header(String name) {
    String value = connection.getHeaderField(name);
    return value == null ? "" : printable(value);
  }

  /** A header's value for a parser, not for showing. */
  String wholeHeader(String name) {
    String value = connection.getHeaderField(name);
    return value == null ? "" : value;
  }

  boolean hasType(String mediaType) {
    return header("Content-Type").startsWith(mediaType);
  }

  /**
   * Whether the head says nothing yet that a pircsi server's would not. The JDK takes a head that
   * was cut short for a whole one, so such a reply is no evidence of another program.
   */
  boolean mayBeCutShort() {
    String type = header("Content-Type");
    return (Routes.MEDIA_TYPE.startsWith(type)
            || REFUSAL_TYPE.startsWith(type)
            || hasType(REFUSAL_TYPE))
        && header("Content-Length").isEmpty()
        && header("Transfer-Encoding").isEmpty()
        && header("Location").isEmpty();
  }

  InputStream body() throws IOException {
    return body(ANY_LENGTH);
  }

  /** The body, which ends after the given length and fails if it is shorter. */
  InputStream body(long length) throws IOException {
    return new Body(connection.getInputStream(), length);
  }

  /** The printable first line of a refusal's body, or as much as can be had. Ends the exchange. */
  String explanation() {
    try (InputStream text = connection.getErrorStream()) {
      if (text != null) {
        String start = new String(text.readNBytes(MAX_TEXT), US_ASCII);
        return printable(start.lines().findFirst().orElse(""));
      }
    } catch (IOException | RuntimeException e) {
      // The status and the code say enough.
    }
    connection.disconnect();
    return "";
  }

  /** The JDK's messages can quote the server, so they are made printable too. */
  static IOException passingFault(Exception failure) {
    String message = failure.getMessage();
    return new IOException(
        printable(message == null ? failure.getClass().getSimpleName() : message), failure);
  }

  /** A server's words may reach a terminal: keep them short, and free of control characters. */
  private static String printable(String text) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < Math.min(MAX_TEXT, text.length()); i++) {
      char c = text.charAt(i);
      kept.append(c >= ' ' && c <= '~' ? c : '?');
    }
    return kept.toString();
  }

  private static final class Body extends InputStream {
    private final InputStream in;
    private final long length;
    private long position;

    Body(InputStream in, long length) {
      this.in = in;
      this.length = length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
      if (position == length) {
        return most == 0 ? 0 : -1;
      }
      int count;
      try {
        int wanted = length == ANY_LENGTH ? most : (int) Math.min(most, length - position);
        count = in.read(target, offset, wanted);
      } catch (IOException | RuntimeException e) {
        throw passingFault(e);
      }
      if (count < 0 && length != ANY_LENGTH) {
        throw new EOFException("the stream is cut short");
      }
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException | RuntimeException e) {
        // Closing only decides whether the connection is kept; what was read stands.
      }
    }
  }
}
