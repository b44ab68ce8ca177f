package org.pircsi.wallet.http;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The connections that this process keeps for a further request, each for a few seconds. */
final class IdleConnections {
  private static final int MOST = 32;
  private static final long LIFE_NANOS = Duration.ofSeconds(5).toNanos();
  private static final long SWEEP_MILLIS = 1000;

  /** The oldest first. It also guards {@link #sweeping}. */
  private static final Deque<Idle> IDLE = new ArrayDeque<>();

  private static boolean sweeping;

  private record Idle(Connection connection, long since) {}

  private IdleConnections() {}

  static void keep(Connection connection) {
    synchronized (IDLE) {
      IDLE.addLast(new Idle(connection, System.nanoTime()));
      if (IDLE.size() > MOST) {
        IDLE.removeFirst().connection().close();
      }
      if (!sweeping) {
        Thread sweeper = new Thread(IdleConnections::sweep, "pircsi-idle-connections");
        sweeper.setDaemon(true);
        sweeper.start();
        sweeping = true;
      }
    }
  }

  static @Nullable Connection take(Dialer dialer) {
    synchronized (IDLE) {
      for (Iterator<Idle> newestFirst = IDLE.descendingIterator(); newestFirst.hasNext(); ) {
        Connection connection = newestFirst.next().connection();
        if (connection.dialer().isSameAs(dialer)) {
          newestFirst.remove();
          return connection;
        }
      }
      return null;
    }
  }

  private static void sweep() {
    while (true) {
      boolean interrupted = false;
      try {
        Thread.sleep(SWEEP_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      synchronized (IDLE) {
        while (!IDLE.isEmpty()
            && (interrupted || System.nanoTime() - IDLE.getFirst().since() > LIFE_NANOS)) {
          IDLE.removeFirst().connection().close();
        }
        if (IDLE.isEmpty()) {
          sweeping = false;
          return;
        }
      }
    }
  }
}
