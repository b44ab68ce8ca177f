package org.pircsi.server.trial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Relays one request a connection, keeps what a server could keep, and may spoil the reply. */
final class Proxy implements AutoCloseable {
  private static final Pattern LENGTH = Pattern.compile("(?i)\r\ncontent-length: (\\d+)");
  private static final Pattern CONNECTION = Pattern.compile("(?i)\r\nconnection: [^\r]*");

  /** Turns a whole reply, head and body, into the bytes that the client gets. */
  interface Tampering {
    Tampering NONE = (path, reply) -> reply;

    byte[] apply(String path, byte[] reply) throws Exception;
  }

  final Transcript transcript = new Transcript();
  volatile Tampering tampering = Tampering.NONE;
  private final AtomicLong bytesDown = new AtomicLong();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final URI server;
  private final ServerSocket listener;

  Proxy(URI server) throws IOException {
    this.server = server;
    this.listener = new ServerSocket(0, 50, InetAddress.getByName(server.getHost()));
    Thread relay = new Thread(this::relayAll, "proxy");
    relay.setDaemon(true);
    relay.start();
  }

  URI uri() {
    return URI.create("http://" + server.getHost() + ":" + listener.getLocalPort());
  }

  /** The bytes passed to clients since the last call, heads included. */
  long takeBytesDown() {
    return bytesDown.getAndSet(0);
  }

  private void relayAll() {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        relay(client);
      } catch (IOException ignored) {
        // The client was killed, or the proxy closed.
      } catch (Exception | AssertionError e) {
        failures.add(e);
      }
    }
  }

  private void relay(Socket client) throws Exception {
    InputStream in = new BufferedInputStream(client.getInputStream());
    String head = readHead(in);
    Matcher length = LENGTH.matcher(head);
    byte[] body = new byte[0];
    if (length.find()) {
      body = in.readNBytes(Integer.parseInt(length.group(1)));
      transcript.add(body);
      if (body.length < Integer.parseInt(length.group(1))) {
        return;
      }
    }
    byte[] reply = tampering.apply(head.split(" ", 3)[1], forward(head, body));
    bytesDown.addAndGet(reply.length);
    client.getOutputStream().write(reply);
  }

  private byte[] forward(String head, byte[] body) throws IOException {
    String closing = CONNECTION.matcher(head).replaceAll("") + "\r\nConnection: close\r\n\r\n";
    try (Socket upstream = new Socket(server.getHost(), server.getPort())) {
      upstream.setTcpNoDelay(true);
      upstream.getOutputStream().write(closing.getBytes(ISO_8859_1));
      upstream.getOutputStream().write(body);
      return upstream.getInputStream().readAllBytes();
    }
  }

  private static String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.substring(0, head.length() - 4);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    if (!failures.isEmpty()) {
      throw new AssertionError("the proxy failed", failures.get(0));
    }
  }
}
