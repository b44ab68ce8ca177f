package org.pircsi.server.http;

import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the front listens, whom it admits, and how much it takes on.
 *
 * @param heartbeat how long a reply that is being computed may stay silent
 * @param origins the web origins that may call it, as {@link Cors#canonical} spells them
 */
public record HttpOptions(
    String host,
    int port,
    Token token,
    @Nullable SSLContext tls,
    Consumer<String> notices,
    Duration idleTimeout,
    Duration heartbeat,
    int maxScans,
    int maxConnections,
    long requestMemory,
    Set<String> origins,
    boolean page,
    boolean helper) {
  /** The slowest that a client may send or read: 4 KiB a second. */
  static final long NANOS_PER_BYTE = Duration.ofSeconds(1).toNanos() / 4096;

  /** Whether a client that holds memory has fallen an idle timeout behind that rate. */
  boolean isTooSlow(long bytes, long nanos) {
    return (nanos - idleTimeout.toNanos()) / NANOS_PER_BYTE > bytes;
  }
}
