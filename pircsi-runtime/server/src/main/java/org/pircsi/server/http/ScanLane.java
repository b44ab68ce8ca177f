package org.pircsi.server.http;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.pircsi.format.wire.Refusal;

/**
 * Threads of their own for requests that read much of the database, so that a small query never
 * queues behind one. A scan takes a thread for one piece of its reply at a time.
 */
final class ScanLane extends AbstractLifeCycle {
  private static final long SCAN_BYTES = 1 << 26;

  /** A record costs at least a cache line, however short it is. */
  private static final int CACHE_LINE = 64;

  private final int maxScans;
  private final Semaphore places;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), task -> new Thread(task, "pircsi-scan"));

  ScanLane(int maxScans) {
    this.maxScans = maxScans;
    this.places = new Semaphore(maxScans);
  }

  static boolean isScan(long termsAndRows, int recordLength) {
    return termsAndRows > SCAN_BYTES / Math.max(recordLength, CACHE_LINE);
  }

  /** Gives an exchange a place until it ends. */
  Executor admit(Exchange exchange) throws Refused {
    if (!places.tryAcquire()) {
      throw new Refused(Refusal.BUSY, "the server is at its limit of " + maxScans + " scans");
    }
    exchange.whenDone(places::release);
    return threads;
  }

  int underWay() {
    return maxScans - places.availablePermits();
  }

  @Override
  protected void doStop() {
    threads.shutdownNow();
  }
}
