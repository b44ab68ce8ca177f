package org.pircsi.server.http;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.pircsi.format.wire.Refusal;

/** Bounds the heap that requests hold together, and keeps an eighth of it for the small ones. */
final class MemoryBudget {
  private static final long SMALL_REQUEST = 1 << 20;
  private static final int ARRAY_HEADER = 16;

  /** The default collector divides the heap into about 2,048 regions, of 1 to 32 MiB. */
  private static final long REGION =
      Math.min(
          1 << 25,
          Long.highestOneBit(Math.max(1 << 20, Runtime.getRuntime().maxMemory() / 1024 - 1)));

  private final long total;
  private final long forLarge;
  private final long region;
  private final Consumer<String> notices;
  private final AtomicBoolean warned = new AtomicBoolean();
  private long used;
  private long occupied;

  MemoryBudget(long total, Consumer<String> notices) {
    this.total = total;
    this.forLarge = total - total / 8;
    // A budget that is tiny beside the heap cannot waste it.
    this.region = Math.min(REGION, total / 8);
    this.notices = notices;
  }

  /** The heap that an array takes from others: one of just over half a region takes all of it. */
  private long footprint(long bytes) {
    long whole = bytes + ARRAY_HEADER;
    if (whole > region) {
      return (whole + region - 1) / region * region;
    }
    return whole > region / 16 ? region / (region / whole) : bytes;
  }

  synchronized long used() {
    return used;
  }

  /** The longest body that can grow to its size, and be answered, when it is alone. */
  long longestBody() {
    return forLarge / 4 * 3;
  }

  /** Refuses a request that breaks no rule but would not fit even alone, and says so once. */
  Refused tooSmallFor(long bytes) {
    String remedy = "run it with -Xmx" + HeapShares.mebibytesToHold(bytes) + "m or more";
    if (!warned.getAndSet(true)) {
      notices.accept("a request was too large for the server's heap; to take such ones, " + remedy);
    }
    return new Refused(
        Refusal.TOO_LARGE,
        "the request needs more memory than this server has; send less at once, or " + remedy);
  }

  /** A lease that ends with an exchange. */
  Lease leaseFor(Exchange exchange) {
    Lease lease = new Lease();
    exchange.whenDone(lease::close);
    return lease;
  }

  /** What one request holds. */
  final class Lease {
    private long held;
    private long room;

    void take(long bytes) throws Refused {
      long limit = held + bytes <= SMALL_REQUEST ? total : forLarge;
      if (held + bytes > limit) {
        throw tooSmallFor(held + bytes);
      }
      synchronized (MemoryBudget.this) {
        boolean alone = occupied == room;
        if (!alone && occupied + footprint(bytes) > limit) {
          throw new Refused(Refusal.BUSY, "the server's memory for requests is in use");
        }
        change(bytes, footprint(bytes));
      }
    }

    /** Gives back what one call took. */
    void giveBack(long bytes) {
      change(-bytes, -footprint(bytes));
    }

    private void close() {
      change(-held, -room);
    }

    private void change(long bytes, long footprint) {
      synchronized (MemoryBudget.this) {
        held += bytes;
        used += bytes;
        room += footprint;
        occupied += footprint;
      }
    }
  }
}
