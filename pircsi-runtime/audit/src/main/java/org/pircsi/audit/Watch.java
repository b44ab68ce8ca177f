package org.pircsi.audit;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/**
 * Runs an audit on a thread of its own, so that the caller can show progress, keep a deadline, and
 * give up on a protocol that never returns.
 */
final class Watch {
  private static final Duration TICK = Duration.ofMillis(200);

  private final Duration patience;
  private final DoubleConsumer progress;
  private final BooleanSupplier outOfTime;

  /** Calls begun plus calls ended, so odd while the protocol runs. One thread writes it. */
  private final AtomicLong events = new AtomicLong();

  private volatile boolean cancelled;
  private volatile double done;

  Watch(Duration patience, DoubleConsumer progress, BooleanSupplier outOfTime) {
    this.patience = patience;
    this.progress = progress;
    this.outOfTime = outOfTime;
  }

  /** Notes a call of the protocol, or ends an audit that nobody waits for any more. */
  void enter() {
    if (cancelled) {
      throw new CancellationException();
    }
    events.lazySet(events.get() + 1);
  }

  void leave() {
    events.lazySet(events.get() + 1);
  }

  void advanceTo(double fraction) {
    done = fraction;
  }

  /** Throws {@link CancellationException} when out of time or interrupted. */
  <T> T run(Callable<T> audit) {
    FutureTask<T> task = new FutureTask<>(audit);
    Thread thread = new Thread(task, "pircsi-audit");
    thread.setDaemon(true);
    thread.start();
    try {
      return await(task);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the audit was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      cancelled = true;
      task.cancel(true);
    }
  }

  private <T> T await(FutureTask<T> task) throws InterruptedException, ExecutionException {
    // Ticks are counted, not time, so that a suspended machine is not taken for a hang.
    for (long silent = 0, seen = 0; !outOfTime.getAsBoolean(); ) {
      try {
        return task.get(TICK.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        long now = events.get();
        silent = now == seen && now % 2 == 1 ? silent + 1 : 0;
        seen = now;
        if (silent >= patience.dividedBy(TICK)) {
          throw new Finding(
              Verdict.BROKEN, "plan() did not return within " + patience.toSeconds() + " s");
        }
        progress.accept(done);
      }
    }
    throw new CancellationException("the audit ran out of time");
  }
}
