package org.pircsi.wallet.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import org.apache.hc.core5.net.InetAddressUtils;
import org.pircsi.api.error.PircsiException;

/**
 * Asks a SOCKS proxy for a connection, by RFC 1928 and RFC 1929 or by SOCKS 4a. The server's name
 * goes to the proxy unresolved. The JDK's own client takes credentials from JVM-wide settings only.
 */
final class Socks {
  private static final int CONNECT = 1;
  private static final int NO_LOGIN = 0;
  private static final int PASSWORD_LOGIN = 2;
  private static final int IPV4 = 1;
  private static final int NAME = 3;
  private static final int IPV6 = 4;
  private static final int NOT_ALLOWED = 2;
  private static final int GRANTED_4 = 90;

  private final Via via;
  private final DataInputStream in;
  private final OutputStream out;
  private final ByteArrayOutputStream message = new ByteArrayOutputStream();

  Socks(Via via, Socket socket) throws IOException {
    this.via = via;
    this.in = new DataInputStream(socket.getInputStream());
    this.out = socket.getOutputStream();
  }

  void connect(Address server) throws IOException {
    if (via.kind() == Via.Kind.SOCKS4) {
      connect4(server);
    } else {
      logIn();
      connect5(server);
    }
  }

  private void logIn() throws IOException {
    boolean hasLogin = !via.user().isEmpty();
    if (hasLogin) {
      put(5, 2, NO_LOGIN, PASSWORD_LOGIN);
    } else {
      put(5, 1, NO_LOGIN);
    }
    int method = send(5);
    if (method == PASSWORD_LOGIN && hasLogin) {
      put(1);
      putSized(via.user().getBytes(UTF_8));
      putSized(via.password().getBytes(UTF_8));
      // Proxies differ in the version that they give here.
      flush();
      in.readUnsignedByte();
      method = in.readUnsignedByte() == 0 ? NO_LOGIN : method;
    }
    if (method != NO_LOGIN) {
      throw via.wantsCredentials();
    }
  }

  private void connect5(Address server) throws IOException {
    put(5, CONNECT, 0);
    if (server.isIpv6() || InetAddressUtils.isIPv4(server.host())) {
      byte[] address = literal(server);
      put(address.length == 4 ? IPV4 : IPV6);
      message.writeBytes(address);
    } else {
      put(NAME);
      putSized(server.host().getBytes(US_ASCII));
    }
    put(server.port() >> 8, server.port());
    int verdict = send(5);
    if (verdict == NOT_ALLOWED) {
      throw via.forbids(server);
    }
    if (verdict != 0) {
      throw unreachable(server, verdict);
    }
    in.readUnsignedByte();
    int type = in.readUnsignedByte();
    in.skipNBytes((type == NAME ? in.readUnsignedByte() : type == IPV4 ? 4 : 16) + 2L);
  }

  private void connect4(Address server) throws IOException {
    boolean named = !InetAddressUtils.isIPv4(server.host());
    put(4, CONNECT, server.port() >> 8, server.port());
    message.writeBytes(named ? new byte[] {0, 0, 0, 1} : literal(server));
    message.writeBytes((via.user() + '\0' + (named ? server.host() + '\0' : "")).getBytes(UTF_8));
    int verdict = send(0);
    if (verdict != GRANTED_4) {
      throw unreachable(server, verdict);
    }
    in.skipNBytes(6);
  }

  /** Only parses, as the host is an IP address. */
  private static byte[] literal(Address server) throws IOException {
    String host = server.host();
    return InetAddress.getByName(server.isIpv6() ? "[" + host + "]" : host).getAddress();
  }

  private static IOException unreachable(Address server, int verdict) {
    return new IOException("it cannot reach " + server + ", SOCKS error " + verdict);
  }

  private void put(int... bytes) {
    for (int each : bytes) {
      message.write(each);
    }
  }

  private void putSized(byte[] bytes) {
    if (bytes.length > 0xFF) {
      throw PircsiException.invalid("%s takes no host, user or password over 255 bytes", via);
    }
    put(bytes.length);
    message.writeBytes(bytes);
  }

  private void flush() throws IOException {
    message.writeTo(out);
    message.reset();
  }

  /** Sends the message, and returns the byte that follows the version in the reply. */
  private int send(int replyVersion) throws IOException {
    flush();
    if (in.read() != replyVersion) {
      throw new IOException("it does not answer as a SOCKS proxy");
    }
    return in.readUnsignedByte();
  }
}
