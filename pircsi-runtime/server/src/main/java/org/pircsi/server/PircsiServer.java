package org.pircsi.server;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.format.wire.Routes;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.KeyStores;
import org.pircsi.server.file.FileBackend;
import org.pircsi.server.file.FileOptions;
import org.pircsi.server.http.Cors;
import org.pircsi.server.http.FrontModule;
import org.pircsi.server.http.HeapShares;
import org.pircsi.server.http.HttpOptions;
import org.pircsi.server.http.Listener;
import org.pircsi.server.http.Token;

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
  private final Backend backend;
  private boolean closed;

  private PircsiServer(Listener listener, Backend backend) {
    this.listener = listener;
    this.backend = backend;
  }

  /**
   * {@return a builder of a server that listens on 127.0.0.1, at a free port}
   *
   * @param database the database file
   */
  public static Builder builder(Path database) {
    return new Builder(options -> options.openFile(database));
  }

  /**
   * For pircsi's cluster, and not promised to users.
   *
   * @hidden
   * @param backend what to serve; the server closes it
   * @return a builder, whose options for schemes have no effect
   */
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public static Builder builderFor(Backend backend) {
    return new Builder(options -> backend);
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
  public synchronized void close() {
    if (!closed) {
      closed = true;
      listener.close();
      backend.close();
    }
  }

  /**
   * Hears how far preparing has come. It learns nothing of any query.
   *
   * @since 1.1
   */
  @FunctionalInterface
  public interface Progress {
    /**
     * Takes one report. The last of a task has {@code done == total}, even if the task failed.
     *
     * @param task such as "preparing lattice"
     * @param done the bytes of state that are ready
     * @param total the bytes of state in all
     */
    void update(String task, long done, long total);
  }

  /** The options of a server. Not thread-safe. */
  public static final class Builder {
    private static final long LEAST_MEMORY = 1 << 20;
    private static final int DEFAULT_CONNECTIONS = 4096;

    private final Function<Builder, Backend> opener;
    private final Map<String, Scheme> schemes = new LinkedHashMap<>();
    private final Set<String> origins = new HashSet<>();
    private String host = "127.0.0.1";
    private int port;
    private Token token = Token.NONE;
    private Supplier<@Nullable SSLContext> tls = () -> null;
    private Consumer<String> notices = notice -> {};
    private Duration idleTimeout = Duration.ofSeconds(30);
    private int maxScans = 32;
    private int maxConnections = DEFAULT_CONNECTIONS;
    private long requestMemory;
    private Duration heartbeat = Duration.ofSeconds(5);
    private @Nullable Path preparedIn;
    private Progress progress = (task, done, total) -> {};
    private boolean helper;
    private boolean page;

    private Builder(Function<Builder, Backend> opener) {
      this.opener = opener;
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
     * Requires a bearer token on every route but health and the page.
     *
     * @param token visible ASCII characters
     * @return this builder
     */
    public Builder token(String token) {
      this.token = Token.of(token);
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
     * share one thread for each core; further ones get status 503. As many passes may wait for each
     * scheme.
     *
     * @param maxScans 1 or more; 32 unless set
     * @return this builder
     */
    public Builder maxScans(int maxScans) {
      this.maxScans = positive(maxScans, "scans");
      return this;
    }

    /**
     * Sets how many connections may be open. Further ones wait to be accepted, and slow clients are
     * dropped to make room. A small heap lowers the limit, to about one for each MiB.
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
     * @param bytes 1 MiB or more; up to half of the JVM's heap unless set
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
     * Serves a scheme beside the wallet's routes. Its state is prepared before the server starts,
     * saved, and used again after a restart. After an update the old version answers until the new
     * one is prepared. A scheme with no service needs nothing of the server, and changes nothing.
     *
     * @param scheme as {@code Schemes.load} finds it; call again for each further one
     * @return this builder
     * @since 1.1
     */
    public Builder scheme(Scheme scheme) {
      String name = scheme.name();
      if (!name.matches(Routes.NAME)) {
        throw new PircsiException(
            Reason.PLUGIN,
            "a scheme's name has 1 to 64 lower-case letters, digits and hyphens, unlike " + name);
      }
      Scheme earlier = schemes.putIfAbsent(name, scheme);
      if (earlier != null && earlier.getClass() != scheme.getClass()) {
        throw new PircsiException(Reason.PLUGIN, "two schemes are called " + name);
      }
      return this;
    }

    /**
     * Sets where schemes' prepared states are saved: in a directory that has the database's name
     * and {@code .prepared}, inside this one. Unless set, that lies beside the database, and if it
     * cannot be written there, the states last for one run.
     *
     * @param directory is made if it is missing, and must be writable if anything has to be
     *     prepared
     * @return this builder
     * @since 1.1
     */
    public Builder preparedIn(Path directory) {
      this.preparedIn = directory;
      return this;
    }

    /**
     * Sets who hears how far preparing has come, at the start and after each update.
     *
     * @param progress is called on any thread, by one at a time
     * @return this builder
     * @since 1.1
     */
    public Builder progress(Progress progress) {
      this.progress = progress;
      return this;
    }

    /**
     * Makes hints for wallets that use another server. A request holds its wallet's key, which is
     * never logged or saved, and costs a pass over the database. It needs {@code pircsi-wallet} at
     * run time.
     *
     * @return this builder
     * @since 1.1
     */
    public Builder helper() {
      this.helper = true;
      return this;
    }

    /**
     * Serves a page for lookups at {@code /}, and the browser's client at {@code /pircsi.js}. They
     * need no token, and hold nothing of the database.
     *
     * @return this builder
     * @since 1.1
     */
    public Builder page() {
      this.page = true;
      return this;
    }

    /**
     * Lets the web pages of another origin make lookups (CORS). They still need the token, if any.
     *
     * @param origin such as {@code https://example.org}, or {@code *} for all; call again for more
     * @return this builder
     * @since 1.1
     */
    public Builder allowOrigin(String origin) {
      origins.add(Cors.canonical(origin));
      return this;
    }

    /** For tests, which cannot wait seconds for each beat. */
    Builder heartbeat(Duration heartbeat) {
      this.heartbeat = heartbeat;
      return this;
    }

    /**
     * Opens the database, prepares its schemes and starts listening.
     *
     * @return the server, ready for requests
     * @throws PircsiException if the database or the key store cannot be read, a scheme cannot be
     *     prepared, the heap is under 32 MiB, or the address cannot be taken
     */
    public PircsiServer start() {
      HttpOptions http = httpOptions(heapShares());
      if (!schemes.isEmpty()) {
        Listener.tryAddress(http);
      }
      Backend backend = opener.apply(this);
      Module source = binder -> binder.bind(Backend.class).toProvider(() -> backend);
      try {
        Listener listener =
            Guice.createInjector(source, new FrontModule(http)).getInstance(Listener.class);
        return new PircsiServer(listener, backend);
      } catch (ProvisionException e) {
        backend.close();
        throw e.getCause() instanceof PircsiException named ? named : e;
      }
    }

    private HeapShares heapShares() {
      return HeapShares.ofThisJvm(!schemes.isEmpty());
    }

    private HttpOptions httpOptions(HeapShares heap) {
      int connections = Math.min(heap.maxConnections(), maxConnections);
      if (connections < maxConnections && maxConnections != DEFAULT_CONNECTIONS) {
        notices.accept("the heap has room for " + connections + " connections; -Xmx raises that");
      }
      return new HttpOptions(
          host,
          port,
          token,
          tls.get(),
          notices,
          idleTimeout,
          heartbeat,
          maxScans,
          connections,
          requestMemory > 0 ? requestMemory : heap.forRequests(),
          Set.copyOf(origins),
          page,
          helper);
    }

    private Backend openFile(Path database) {
      return new FileBackend(
          new FileOptions(
              database,
              List.copyOf(schemes.values()),
              preparedIn,
              heapShares().preparers(),
              heapShares().forPasses(),
              notices,
              progress::update));
    }

    private static int positive(int limit, String what) {
      if (limit < 1) {
        throw PircsiException.invalid("the limit on %s must be 1 or more, not %d", what, limit);
      }
      return limit;
    }
  }
}
