package org.pircsi.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;

/** HTTP by hand, to be as slow or as wrong as a test needs. */
final class RawClient implements AutoCloseable {
  record Head(int status, Map<String, String> headers) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Response(int status, Map<String, String> headers, byte[] body) {
    String text() {
      return new String(body, ISO_8859_1);
    }

    /** The status and the error's code, as in "409 stale". */
    String refusal() {
      return status + " " + headers.get("Pircsi-Error");
    }
  }

  private final Socket socket = new Socket();
  final InputStream in;

  RawClient(URI server) throws IOException {
    socket.setReceiveBufferSize(1 << 16);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
    in = new BufferedInputStream(socket.getInputStream());
  }

  RawClient head(String method, String path, String... headers) throws IOException {
    StringBuilder text = new StringBuilder(method + " " + path + " HTTP/1.1\r\nHost: test\r\n");
    for (String header : headers) {
      text.append(header).append("\r\n");
    }
    return send(text + "\r\n");
  }

  RawClient post(long length) throws IOException {
    return head("POST", "/v1/answer", "Content-Length: " + length);
  }

  RawClient send(String text) throws IOException {
    return send(text.getBytes(ISO_8859_1));
  }

  RawClient send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  Response response() throws IOException {
    Head head = responseHead();
    int length = Integer.parseInt(head.headers.getOrDefault("Content-Length", "0"));
    return new Response(head.status, head.headers, in.readNBytes(head.status == 304 ? 0 : length));
  }

  Head responseHead() throws IOException {
    int status = Integer.parseInt(line(in).substring(9, 12));
    return new Head(status, headers(in));
  }

  static Map<String, String> headers(InputStream in) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      int colon = line.indexOf(':');
      headers.put(line.substring(0, colon), line.substring(colon + 1).strip());
    }
    return headers;
  }

  static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
