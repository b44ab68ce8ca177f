package org.pircsi.api;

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

  private Endpoint(URI uri, @Nullable String token, @Nullable SSLContext tls, Duration patience) {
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
    if (uri.getRawUserInfo() != null || uri.getRawQuery() != null || uri.getRawFragment() != null) {
      throw PircsiException.invalid(
          "a server's URL takes no user, password, query or fragment; pass a token apart from it");
    }
    boolean server = (scheme.equals("http") || scheme.equals("https")) && uri.getHost() != null;
    boolean file = scheme.equals("file") && !uri.isOpaque() && uri.getRawAuthority() == null;
    if ((!server && !file) || uri.getPort() > 0xFFFF) {
      throw PircsiException.invalid(
          "'%s' is no server's URL; expected one like http://127.0.0.1:8080", uri);
    }
    URI normal = URI.create(scheme + uri.toString().substring(scheme.length()));
    return new Endpoint(normal, null, null, DEFAULT_PATIENCE);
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
   * @param location a URL if it holds {@code ://}, and otherwise a path
   */
  public static Endpoint of(String location) {
    try {
      return location.contains("://") ? of(new URI(location)) : of(Path.of(location));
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
    return new Endpoint(uri, token, tls, patience);
  }

  /**
   * {@return this endpoint with other TLS settings than the JVM's}
   *
   * @param tls decides which certificates to trust
   */
  public Endpoint withTls(SSLContext tls) {
    return new Endpoint(uri, token, tls, patience);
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
    return new Endpoint(uri, token, tls, patience);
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
