package org.pircsi.api;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;

/** Where a database is, on a server or in a local file, and how to reach it. Immutable. */
public final class Endpoint {
  private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(10);

  private final URI uri;
  private final @Nullable String token;
  private final @Nullable SSLContext tls;
  private final Duration patience;
  private final @Nullable URI proxy;

  private Endpoint(
      URI uri,
      @Nullable String token,
      @Nullable SSLContext tls,
      Duration patience,
      @Nullable URI proxy) {
    this.proxy = proxy;
    this.uri = uri;
    this.token = token;
    this.tls = tls;
    this.patience = patience;
  }

  /**
   * {@return the endpoint at a URL}
   *
   * @param uri an {@code http}, {@code https} or {@code file} URL
   */
  public static Endpoint of(URI uri) {
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    boolean hasUser = String.valueOf(uri.getRawAuthority()).contains("@");
    if (hasUser || uri.getRawQuery() != null || uri.getRawFragment() != null) {
      throw PircsiException.invalid(
          "a server's URL takes no user, password, query or fragment; pass a token apart from it");
    }
    Optional<URI> normal = Optional.empty();
    if (scheme.equals("http") || scheme.equals("https")) {
      normal = Urls.withPlainHost(uri);
    } else if (scheme.equals("file") && !uri.isOpaque() && uri.getRawAuthority() == null) {
      normal = Optional.of(URI.create(scheme + uri.toString().substring(scheme.length())));
    }
    if (normal.isEmpty()) {
      throw PircsiException.invalid(
          "'%s' is no server's URL; expected one like http://127.0.0.1:8080", uri);
    }
    return new Endpoint(normal.get(), null, null, DEFAULT_PATIENCE, null);
  }

  /**
   * {@return the endpoint of a local database, which is answered in this process}
   *
   * @param file the database file
   */
  public static Endpoint of(Path file) {
    return of(file.toAbsolutePath().toUri());
  }

  /**
   * {@return the endpoint that a user typed}
   *
   * @param location a URL if it holds {@code ://}, and otherwise a path; where no such file exists,
   *     a loopback address and port, such as {@code 127.0.0.1:8080}, mean plain HTTP
   */
  public static Endpoint of(String location) {
    try {
      if (location.contains("://")) {
        return of(new URI(location));
      }
      Optional<String> url =
          new File(location).exists() ? Optional.empty() : Urls.ofHostAndPort(location);
      return url.isPresent() ? of(new URI(url.get())) : of(Path.of(location));
    } catch (URISyntaxException e) {
      throw PircsiException.invalid("the URL is malformed: %s", e.getReason());
    } catch (InvalidPathException e) {
      throw PircsiException.invalid("the path is malformed: %s", e.getReason());
    }
  }

  /**
   * {@return this endpoint with a bearer token, which is never stored or shown}
   *
   * @param token visible ASCII characters
   */
  public Endpoint withToken(String token) {
    if (token.isEmpty() || !token.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
      throw PircsiException.invalid("a token must be one or more visible ASCII characters");
    }
    return new Endpoint(uri, token, tls, patience, proxy);
  }

  /**
   * {@return this endpoint with other TLS settings than the JVM's}
   *
   * @param tls decides which certificates to trust
   */
  public Endpoint withTls(SSLContext tls) {
    return new Endpoint(uri, token, tls, patience, proxy);
  }

  /**
   * {@return this endpoint with another limit on retries}
   *
   * @param patience how long to keep sending a failed request again; 10 seconds unless set
   */
  public Endpoint withPatience(Duration patience) {
    if (patience.isNegative()) {
      throw PircsiException.invalid("the patience cannot be negative");
    }
    return new Endpoint(uri, token, tls, patience, proxy);
  }

  /**
   * {@return this endpoint behind a proxy, in place of any that the JVM is set to use} The proxy
   * resolves the server's name. If it fails, the request fails: nothing is ever sent around it.
   *
   * @param proxy {@code SCHEME://[USER:PASSWORD@]HOST[:PORT]}, where the scheme is {@code http},
   *     {@code https}, {@code socks5}, {@code socks5h}, {@code socks4} or {@code socks4a}; the user
   *     and password are percent-encoded, and never stored or shown
   * @since 1.1
   */
  public Endpoint withProxy(URI proxy) {
    Optional<URI> plain = Urls.withPlainHost(proxy);
    if (plain.isEmpty() || !plain.get().getScheme().matches("https?|socks(4a?|5h?)?")) {
      throw PircsiException.invalid(
          "a proxy's URL is SCHEME://[USER:PASSWORD@]HOST[:PORT], with the scheme http, https,"
              + " socks5, socks5h, socks4 or socks4a");
    }
    return new Endpoint(uri, token, tls, patience, plain.get());
  }

  /**
   * {@return the proxy's URL, credentials included, if one is set}
   *
   * @since 1.1
   */
  public Optional<URI> proxy() {
    return Optional.ofNullable(proxy);
  }

  /** {@return the URL, with the scheme {@code file} for a local database} */
  public URI uri() {
    return uri;
  }

  /** {@return the bearer token, if one is set} */
  public Optional<String> token() {
    return Optional.ofNullable(token);
  }

  /** {@return the TLS settings, if they are not the JVM's} */
  public Optional<SSLContext> tls() {
    return Optional.ofNullable(tls);
  }

  /** {@return how long a failed request is sent again} */
  public Duration patience() {
    return patience;
  }

  /** {@return the URL, or the path of a local database} */
  @Override
  public String toString() {
    return "file".equals(uri.getScheme()) ? Path.of(uri).toString() : uri.toString();
  }
}
