package org.pircsi.wallet.http;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_PROXY_AUTH;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.format.origin.RetryLater;

/**
 * Opens connections to one server. With a proxy, it connects to nothing else and resolves no other
 * name, whatever fails.
 */
final class Dialer {
  private static final int CONNECT_MILLIS = 5_000;

  private final Endpoint endpoint;
  private final boolean secure;
  private final Address server;
  private final @Nullable SSLContext trust;
  private final @Nullable Via via;

  Dialer(Endpoint endpoint) {
    this.endpoint = endpoint;
    this.secure = endpoint.uri().getScheme().equals("https");
    this.server = Address.of(endpoint.uri(), secure ? 443 : 80);
    this.trust = endpoint.tls().orElse(null);
    this.via = Via.of(endpoint);
  }

  /** The proxy, if it is to read the requests and not to carry them in a tunnel. */
  @Nullable Via forwarder() {
    return via != null && via.speaksHttp() && !secure ? via : null;
  }

  /** Whether a proxy, of any kind, could read what is sent. */
  boolean isOverheard() {
    return via != null && !secure;
  }

  /** Whether the other's connections are as good as this one's. */
  @SuppressWarnings("ReferenceEquality") // TLS settings have no other equality.
  boolean isSameAs(Dialer other) {
    return secure == other.secure
        && server.isSameAs(other.server)
        && trust == other.trust
        && (via == null ? other.via == null : other.via != null && via.isSameAs(other.via));
  }

  Connection dial(int silenceMillis) throws IOException {
    Socket base = via == null ? connect(server) : connectToProxy(via);
    try {
      base.setSoTimeout(silenceMillis);
      Socket socket = via == null ? base : through(via, base);
      if (secure) {
        SSLSocketFactory factory = trust == null ? jvmTrust() : trust.getSocketFactory();
        socket = Tls.start(factory, socket, server, endpoint.toString());
      }
      return new Connection(this, base, socket);
    } catch (IOException | RuntimeException e) {
      base.close();
      throw e;
    }
  }

  private static SSLSocketFactory jvmTrust() {
    return HttpsURLConnection.getDefaultSSLSocketFactory();
  }

  /** Tries each address of a name, as one may be of a family that the peer does not listen on. */
  private static Socket connect(Address peer) throws IOException {
    IOException failure = new IOException("unknown host");
    try {
      for (InetAddress address : InetAddress.getAllByName(peer.host())) {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
          socket.setTcpNoDelay(true);
          socket.connect(new InetSocketAddress(address, peer.port()), CONNECT_MILLIS);
          return socket;
        } catch (IOException e) {
          socket.close();
          failure = e;
        }
      }
    } catch (UnknownHostException e) {
      failure.initCause(e);
    }
    throw failure;
  }

  private static Socket connectToProxy(Via via) throws IOException {
    try {
      return connect(via.address());
    } catch (IOException e) {
      throw Received.passingFault(via + ": ", e);
    }
  }

  private Socket through(Via via, Socket base) throws IOException {
    try {
      Socket socket =
          via.kind() == Via.Kind.HTTPS
              ? Tls.start(jvmTrust(), base, via.address(), via.toString())
              : base;
      if (!via.speaksHttp()) {
        new Socks(via, socket).connect(server);
      } else if (secure) {
        tunnel(via, new Connection(this, base, socket));
      }
      return socket;
    } catch (RetryLater later) {
      throw later;
    } catch (IOException e) {
      throw Received.passingFault(via + ": ", e);
    }
  }

  private void tunnel(Via via, Connection toProxy) throws IOException {
    ClassicHttpRequest request =
        new BasicClassicHttpRequest("CONNECT", null, null, server.toString());
    request.addHeader("Host", server.toString());
    via.addCredentials(request);
    Received reply = new Received(toProxy, toProxy.exchange(request, null, 0));
    int status = reply.status();
    if (status == HTTP_PROXY_AUTH) {
      throw via.wantsCredentials();
    }
    if (status == HTTP_FORBIDDEN || status == HTTP_BAD_METHOD) {
      throw via.forbids(server);
    }
    if (status / 100 != 2) {
      throw reply.fault("it cannot reach " + server + ", HTTP status " + status);
    }
  }
}
