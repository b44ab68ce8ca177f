package org.pircsi.server;

import java.util.concurrent.atomic.AtomicLong;
import org.pircsi.format.wire.Refusal;

/** Bounds the heap that requests hold together, and keeps an eighth of it for the small ones. */
final class MemoryBudget {
  private static final long SMALL_REQUEST = 1 << 20;

  private final long total;
  private final long forLarge;
  private final AtomicLong used = new AtomicLong();

  MemoryBudget(long total) {
    this.total = total;
    this.forLarge = total - total / 8;
  }

  long used() {
    return used.get();
  }

  /** The longest body that can grow to its size, and be answered, when it is alone. */
  long longestBody() {
    return forLarge / 4 * 3;
  }

  Lease newLease() {
    return new Lease();
  }

  /** What one request holds. */
  final class Lease {
    private long held;

    void take(long bytes) throws Refused {
      long limit = held + bytes <= SMALL_REQUEST ? total : forLarge;
      if (held + bytes > limit) {
        throw new Refused(
            Refusal.TOO_LARGE,
            "the request needs more memory than this server has; have it run with a larger heap");
      }
      if (used.getAndUpdate(now -> now + bytes > limit ? now : now + bytes) + bytes > limit) {
        throw new Refused(Refusal.BUSY, "the server's memory for requests is in use");
      }
      held += bytes;
    }

    void giveBack(long bytes) {
      held -= bytes;
      used.addAndGet(-bytes);
    }

    void close() {
      giveBack(held);
    }
  }
}
