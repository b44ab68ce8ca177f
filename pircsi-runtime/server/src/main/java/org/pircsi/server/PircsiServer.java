package org.pircsi.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.Sha256;

/**
 * A running server for one database. It keeps nothing per client, never logs a query, and follows
 * the file through updates without dropping a request.
 *
 * <pre>{@code
 * try (PircsiServer server = PircsiServer.builder(Path.of("words.db")).port(8080).start()) {
 *   server.join();
 * }
 * }</pre>
 *
 * <p>Jetty logs through SLF4J, and the application chooses the binding. With none, SLF4J prints a
 * warning; {@code org.slf4j:slf4j-nop} keeps it quiet. Leave Jetty's debug level off, because it
 * prints parts of request bodies.
 */
public final class PircsiServer implements AutoCloseable {
  private final Listener listener;

  private PircsiServer(Listener listener) {
    this.listener = listener;
  }

  /**
   * {@return a builder of a server that listens on 127.0.0.1, at a free port}
   *
   * @param database the database file
   */
  public static Builder builder(Path database) {
    return new Builder(database);
  }

  /** {@return the URL that clients use, with the port that was taken} */
  public URI uri() {
    return listener.uri();
  }

  /**
   * Waits until the server has been closed.
   *
   * @throws InterruptedException if this thread is interrupted first
   */
  public void join() throws InterruptedException {
    listener.join();
  }

  /**
   * Stops taking requests, gives those under way ten seconds to finish, and frees the port. A
   * second call does nothing.
   */
  @Override
  public void close() {
    listener.close();
  }

  /** The options of a server. Not thread-safe. */
  public static final class Builder {
    private static final long LEAST_MEMORY = 1 << 20;

    private final Path database;
    private String host = "127.0.0.1";
    private int port;
    private byte @Nullable [] tokenDigest;
    private Supplier<@Nullable SSLContext> tls = () -> null;
    private Consumer<String> notices = notice -> {};
    private Duration idleTimeout = Duration.ofSeconds(30);
    private int maxScans = 32;
    private int maxConnections = 4096;
    private long requestMemory = Runtime.getRuntime().maxMemory() / 2;

    private Builder(Path database) {
      this.database = database;
    }

    /**
     * Sets where to listen.
     *
     * @param host a name or address of this machine; {@code 0.0.0.0} for all of them
     * @return this builder
     */
    public Builder host(String host) {
      if (host.isBlank()) {
        throw PircsiException.invalid("the host is empty; use 127.0.0.1, or 0.0.0.0 for all");
      }
      this.host = host;
      return this;
    }

    /**
     * Sets the port.
     *
     * @param port up to 65535, or 0 for a free one
     * @return this builder
     */
    public Builder port(int port) {
      if (port < 0 || port > 0xFFFF) {
        throw PircsiException.invalid("there is no port %d; use 1 to 65535, or 0 for any", port);
      }
      this.port = port;
      return this;
    }

    /**
     * Requires a bearer token on every route but health.
     *
     * @param token visible ASCII characters
     * @return this builder
     */
    public Builder token(String token) {
      if (token.isEmpty() || !token.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
        throw PircsiException.invalid("a token must be one or more visible ASCII characters");
      }
      this.tokenDigest = Sha256.of(token.getBytes(US_ASCII), 0, token.length());
      return this;
    }

    /**
     * Serves HTTPS in place of HTTP.
     *
     * @param keyStore a PKCS #12 or JKS file with a private key and its certificate chain
     * @param password the password of the file and of the key
     * @return this builder
     */
    public Builder tls(Path keyStore, char[] password) {
      char[] copy = password.clone();
      this.tls = () -> KeyStores.serverContext(keyStore, copy);
      return this;
    }

    /**
     * Sets where the operator hears of new versions and of faults. Nothing of a query goes there.
     *
     * @param notices takes a line of text, on any thread
     * @return this builder
     */
    public Builder notices(Consumer<String> notices) {
      this.notices = notices;
      return this;
    }

    /**
     * Sets how long a connection may stay silent.
     *
     * @param idleTimeout from a millisecond to a day; 30 seconds unless set
     * @return this builder
     */
    public Builder idleTimeout(Duration idleTimeout) {
      if (idleTimeout.compareTo(Duration.ofMillis(1)) < 0
          || idleTimeout.compareTo(Duration.ofDays(1)) > 0) {
        throw PircsiException.invalid("the idle timeout must be from a millisecond to a day");
      }
      this.idleTimeout = idleTimeout;
      return this;
    }

    /**
     * Sets how many scans, which are requests that read more than 64 MiB, may be under way. They
     * share one thread for each core; further ones get status 503.
     *
     * @param maxScans 1 or more; 32 unless set
     * @return this builder
     */
    public Builder maxScans(int maxScans) {
      this.maxScans = positive(maxScans, "scans");
      return this;
    }

    /**
     * Sets how many connections may be open. Further ones wait to be accepted.
     *
     * @param maxConnections 1 or more; 4096 unless set
     * @return this builder
     */
    public Builder maxConnections(int maxConnections) {
      this.maxConnections = positive(maxConnections, "connections");
      return this;
    }

    /**
     * Sets the heap that all requests under way may hold together. Past it they get status 503.
     *
     * @param bytes 1 MiB or more; half of the JVM's heap unless set
     * @return this builder
     */
    public Builder requestMemory(long bytes) {
      if (bytes < LEAST_MEMORY) {
        throw PircsiException.invalid("the memory for requests must be 1 MiB or more");
      }
      this.requestMemory = bytes;
      return this;
    }

    /**
     * Opens the database and starts listening.
     *
     * @return the server, ready for requests
     * @throws PircsiException if the database or the key store cannot be read, or the address
     *     cannot be taken
     */
    public PircsiServer start() {
      Settings settings =
          new Settings(
              host,
              port,
              new Token(tokenDigest),
              tls.get(),
              notices,
              idleTimeout,
              maxScans,
              maxConnections,
              requestMemory);
      Router router = new Router(settings, new Follower(database, notices));
      return new PircsiServer(Listener.start(settings, router));
    }

    private static int positive(int limit, String what) {
      if (limit < 1) {
        throw PircsiException.invalid("the limit on %s must be 1 or more, not %d", what, limit);
      }
      return limit;
    }
  }
}
