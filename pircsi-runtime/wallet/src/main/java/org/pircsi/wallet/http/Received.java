package org.pircsi.wallet.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.pircsi.format.origin.RetryLater;
import org.pircsi.format.wire.Routes;

/** A reply whose head has arrived. Its body must be closed, or read by {@link #explanation}. */
final class Received {
  private static final String REFUSAL_TYPE = "text/plain";
  private static final int MAX_TEXT = 300;
  private static final int INFLATER_BUFFER = 1 << 16;
  private static final List<String> GZIP = List.of("gzip", "x-gzip");
  private static final List<String> OTHER_CODINGS = List.of("", "identity", "deflate");

  private final Connection connection;
  private final ClassicHttpResponse head;

  Received(Connection connection, ClassicHttpResponse head) {
    this.connection = connection;
    this.head = head;
  }

  int status() {
    return head.getCode();
  }

  /** A header's printable value, empty if there is none. */
  String header(String name) {
    Header header = head.getLastHeader(name);
    return header == null ? "" : printable(header.getValue());
  }

  /** All the values of a header that is a list, for a parser and not for showing. */
  String listHeader(String name) {
    StringJoiner values = new StringJoiner(",");
    for (Header header : head.getHeaders(name)) {
      values.add(header.getValue());
    }
    return values.toString();
  }

  boolean hasType(String mediaType) {
    return header("Content-Type").toLowerCase(Locale.ROOT).startsWith(mediaType);
  }

  /**
   * Whether the head says nothing yet that a pircsi server's would not. The parser takes a head
   * that was cut short for a whole one, so such a reply is no evidence of another program.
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

  boolean hasKnownCoding() {
    return GZIP.contains(coding()) || OTHER_CODINGS.contains(coding());
  }

  private String coding() {
    return header("Content-Encoding").toLowerCase(Locale.ROOT);
  }

  /** The body, with any compression undone that a proxy added although none was asked for. */
  InputStream body() throws IOException {
    HttpEntity entity = head.getEntity();
    Body sent =
        entity == null
            ? new Body(connection, InputStream.nullInputStream(), 0)
            : new Body(connection, entity.getContent(), entity.getContentLength());
    try {
      if (GZIP.contains(coding())) {
        return new GZIPInputStream(sent, INFLATER_BUFFER);
      }
      return coding().equals("deflate") ? new InflaterInputStream(sent) : sent;
    } catch (IOException e) {
      sent.close();
      throw e;
    }
  }

  /** The body, which ends after the given length and fails if it is shorter. */
  InputStream body(long length) throws IOException {
    return new Exactly(body(), length);
  }

  /** The printable first line of a refusal's body, or as much as can be had. Ends the exchange. */
  String explanation() {
    try (InputStream text = body()) {
      String start = new String(text.readNBytes(MAX_TEXT), US_ASCII);
      return printable(start.lines().findFirst().orElse(""));
    } catch (IOException e) {
      // The status and the code say enough.
      return "";
    }
  }

  /** A passing fault, with the pause that this reply asks for. */
  IOException fault(String message) {
    String after = header("Retry-After");
    if (after.matches("[0-9]+")) {
      long seconds = after.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(after);
      return new RetryLater(message, Duration.ofSeconds(seconds));
    }
    Optional<Instant> until = date(after);
    if (until.isEmpty()) {
      return new IOException(message);
    }
    // The server's own clock, since ours may be set otherwise.
    Instant now = date(header("Date")).orElseGet(Instant::now);
    return new RetryLater(message, Duration.between(now, until.get()));
  }

  private static Optional<Instant> date(String text) {
    try {
      return text.isEmpty()
          ? Optional.empty()
          : Optional.of(Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A library's messages can quote the server, so they are made printable too. */
  static IOException passingFault(String prefix, Exception failure) {
    String message = failure.getMessage();
    return new IOException(
        prefix + printable(message == null ? failure.getClass().getSimpleName() : message),
        failure);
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

  private static final class Exactly extends InputStream {
    private final InputStream in;
    private final long length;
    private long position;

    Exactly(InputStream in, long length) {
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
      int count = in.read(target, offset, (int) Math.min(most, length - position));
      if (count < 0) {
        throw new EOFException("the stream is cut short");
      }
      position += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
