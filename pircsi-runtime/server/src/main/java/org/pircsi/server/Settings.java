package org.pircsi.server;

import java.time.Duration;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** What a {@link PircsiServer.Builder} collected and checked. */
record Settings(
    String host,
    int port,
    Token token,
    @Nullable SSLContext tls,
    Consumer<String> notices,
    Duration idleTimeout,
    int maxScans,
    int maxConnections,
    long requestMemory) {
  private static final long NANOS_PER_BYTE = Duration.ofSeconds(1).toNanos() / 4096;

  /** Whether a client that holds memory has fallen an idle timeout behind 4 KiB a second. */
  boolean isTooSlow(long bytes, long nanos) {
    return (nanos - idleTimeout.toNanos()) / NANOS_PER_BYTE > bytes;
  }
}
