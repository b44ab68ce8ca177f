package org.pircsi.server.http;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.pircsi.server.parts.PartThreads;

/**
 * Keeps slow clients from holding every connection. An idle timeout cannot do that, since a byte
 * now and then defeats it. When connections run short, those that have kept the server waiting
 * longest are closed; a client that the server is working for is never one of them.
 */
final class Crowd extends AbstractLifeCycle implements Connection.Listener {
  private static final long SWEEP_MILLIS = 100;
  private static final long CROWDED_PATIENCE_NANOS = Duration.ofMillis(500).toNanos();

  /** Since when the server waits for a client to send, or that it does not. */
  private record Turn(Connection connection, boolean clients, long since, long bytesBefore) {
    static Turn now(Connection connection, boolean clients) {
      return new Turn(connection, clients, System.nanoTime(), received(connection));
    }

    private static long received(Connection connection) {
      return connection.getBytesIn();
    }

    boolean lagsBy(long nanos) {
      long due = (System.nanoTime() - since - nanos) / HttpOptions.NANOS_PER_BYTE;
      return clients && due > received(connection) - bytesBefore;
    }
  }

  private final HttpOptions options;
  private final Map<Connection, Turn> turns = new ConcurrentHashMap<>();
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(PartThreads.daemons("pircsi-crowd"));

  Crowd(HttpOptions options) {
    this.options = options;
  }

  @Override
  public void onOpened(Connection connection) {
    // With TLS, each socket has a second connection below this one.
    if (connection instanceof ConnectionMetaData) {
      turns.put(connection, Turn.now(connection, true));
    }
  }

  @Override
  public void onClosed(Connection connection) {
    turns.remove(connection);
  }

  /** The next move on a request's connection is the client's, which must send a head or a body. */
  void awaitClient(Request request) {
    pass(request, true);
  }

  void workFor(Request request) {
    pass(request, false);
  }

  private void pass(Request request, boolean toClient) {
    turns.computeIfPresent(
        request.getConnectionMetaData().getConnection(),
        (connection, earlier) -> Turn.now(connection, toClient));
  }

  int size() {
    return turns.size();
  }

  private void sweep() {
    int limit = options.maxConnections();
    int excess = turns.size() >= limit - limit / 8 ? turns.size() - limit / 2 : 0;
    List<Turn> lagging = new ArrayList<>(turns.values());
    lagging.removeIf(turn -> !turn.lagsBy(CROWDED_PATIENCE_NANOS));
    long now = System.nanoTime();
    lagging.sort(Comparator.comparingLong(turn -> turn.since - now));
    for (Turn turn : lagging) {
      // After two idle timeouts only a head that drips is left: a body has had its refusal.
      boolean overdue = turn.lagsBy(2 * options.idleTimeout().toNanos());
      if ((excess-- > 0 || overdue) && turn.equals(turns.get(turn.connection))) {
        turn.connection.getEndPoint().close();
      }
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor stops.
  protected void doStart() {
    sweeper.scheduleWithFixedDelay(
        () -> {
          try {
            sweep();
          } catch (RuntimeException | Error failure) {
            Faults.report("closing slow connections", failure, options.notices());
          }
        },
        SWEEP_MILLIS,
        SWEEP_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  @Override
  protected void doStop() {
    sweeper.shutdownNow();
  }
}
