package org.pircsi.wallet.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.List;
import org.apache.hc.core5.http.HttpRequest;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** The proxy that every connection to a server goes through. An empty user means no credentials. */
record Via(Kind kind, Address address, String user, String password) {
  /** As curl has it, for HTTP proxies too. */
  private static final int DEFAULT_PORT = 1080;

  enum Kind {
    HTTP,
    HTTPS,
    SOCKS4,
    SOCKS5
  }

  /** The endpoint's own proxy, or else the one that the JVM is set to use for it. */
  static @Nullable Via of(Endpoint endpoint) {
    return endpoint.proxy().isPresent() ? of(endpoint.proxy().get()) : ofJvm(endpoint.uri());
  }

  private static Via of(URI proxy) {
    Kind kind =
        switch (proxy.getScheme()) {
          case "http" -> Kind.HTTP;
          case "https" -> Kind.HTTPS;
          case "socks4", "socks4a" -> Kind.SOCKS4;
          default -> Kind.SOCKS5;
        };
    String authority = proxy.getRawAuthority();
    String[] login = authority.substring(0, Math.max(0, authority.lastIndexOf('@'))).split(":", 2);
    return new Via(
        kind,
        Address.of(proxy, kind == Kind.HTTPS ? 443 : DEFAULT_PORT),
        unescape(login[0]),
        login.length > 1 ? unescape(login[1]) : "");
  }

  private static String unescape(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  private static @Nullable Via ofJvm(URI server) {
    ProxySelector selector = ProxySelector.getDefault();
    List<Proxy> proxies = selector == null ? List.of() : selector.select(server);
    if (proxies.isEmpty() || !(proxies.get(0).address() instanceof InetSocketAddress at)) {
      return null;
    }
    boolean http = proxies.get(0).type() == Proxy.Type.HTTP;
    PasswordAuthentication login =
        Authenticator.requestPasswordAuthentication(
            at.getHostString(),
            null,
            at.getPort(),
            http ? "http" : "SOCKS5",
            "",
            "basic",
            null,
            Authenticator.RequestorType.PROXY);
    return new Via(
        http ? Kind.HTTP : Kind.SOCKS5,
        new Address(at.getHostString(), at.getPort()),
        login == null ? "" : login.getUserName(),
        login == null ? "" : new String(login.getPassword()));
  }

  boolean speaksHttp() {
    return kind == Kind.HTTP || kind == Kind.HTTPS;
  }

  boolean isSameAs(Via other) {
    return kind == other.kind
        && address.isSameAs(other.address)
        && user.equals(other.user)
        && password.equals(other.password);
  }

  /** For a request that the proxy itself reads. */
  void addCredentials(HttpRequest request) {
    if (!user.isEmpty()) {
      byte[] login = (user + ":" + password).getBytes(UTF_8);
      request.addHeader(
          "Proxy-Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
  }

  PircsiException wantsCredentials() {
    return new PircsiException(
        Reason.REFUSED,
        this
            + (user.isEmpty()
                ? " needs a user and password; give its URL as SCHEME://USER:PASSWORD@HOST:PORT"
                : " does not accept the user and password; check them, and percent-encode them"));
  }

  PircsiException forbids(Address server) {
    return new PircsiException(
        Reason.REFUSED, this + " forbids connections to " + server + "; ask its operator");
  }

  /** With no credentials, so that it can be shown. */
  @Override
  public String toString() {
    return "the proxy " + address;
  }
}
