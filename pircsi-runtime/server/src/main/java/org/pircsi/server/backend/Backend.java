package org.pircsi.server.backend;

import java.util.Map;

/**
 * Everything that a server has to give. The front adds HTTP, tokens, limits, batching and metrics.
 *
 * <p>All of it is thread-safe, and any method may block. To turn a request down, throw a {@code
 * PircsiException} whose message the client may read: with the reason UNAVAILABLE it gets status
 * 503 and tries again. Any other fault is a 500.
 */
public interface Backend extends AutoCloseable {
  /** The latest version. A request asks once, so that its whole reply comes from one version. */
  ServedVersion current();

  /** By name, each scheme that has a service, at the version that it answers now. */
  Map<String, ServedScheme> schemes();

  /** Throws, with the reason UNAVAILABLE, if some lookups cannot be answered now. */
  default void requireHealthy() {}

  /** Called once, when the server has stopped, or has failed to start. */
  @Override
  void close();
}
