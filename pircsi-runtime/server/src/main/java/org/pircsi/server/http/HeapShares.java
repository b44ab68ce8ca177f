package org.pircsi.server.http;

import org.pircsi.api.error.PircsiException;

/**
 * Divides a heap among everything that grows with the load, so that no load can exhaust it.
 *
 * @param schemes whether schemes are prepared in it, which may happen under full load
 */
public record HeapShares(long heap, boolean schemes) {
  /** For the libraries, the manifest, and room for the collector to work in. */
  private static final long RESERVED = 16 << 20;

  /** What some collectors report of a heap of 32 MiB. */
  private static final long LEAST = 28 << 20;

  /**
   * The most that one connection holds outside the memory for requests: its buffers, with TLS, and
   * a head of 8 KiB that is parsed into thousands of tiny fields.
   */
  private static final long PER_CONNECTION = 256 << 10;

  /** What a part may hold while it prepares. */
  private static final long PER_PREPARER = 8 << 20;

  public HeapShares {
    if (heap < LEAST) {
      throw PircsiException.invalid("a server needs a heap of 32 MiB or more; run with -Xmx32m");
    }
  }

  public static HeapShares ofThisJvm(boolean schemes) {
    return new HeapShares(Runtime.getRuntime().maxMemory(), schemes);
  }

  /** The MiB of a heap that has some bytes for one large request, with schemes or without. */
  static long mebibytesToHold(long request) {
    long preparing = Runtime.getRuntime().availableProcessors() * PER_PREPARER;
    return (request * 5 / 2 + 2 * RESERVED + preparing) >> 20;
  }

  /** A thread for each core, as far as half of the heap goes. */
  public int preparers() {
    long fit = Math.max(1, (heap - RESERVED) / 2 / PER_PREPARER);
    return (int) Math.min(fit, Runtime.getRuntime().availableProcessors());
  }

  /** Half of any large heap. */
  public long forRequests() {
    return Math.min(heap / 2, seventh() * 4);
  }

  public int maxConnections() {
    return (int) Math.min(Integer.MAX_VALUE, seventh() * 2 / PER_CONNECTION);
  }

  /** For a scheme's own work while it answers. */
  public long forPasses() {
    return seventh();
  }

  private long seventh() {
    return (heap - RESERVED - (schemes ? preparers() * PER_PREPARER : 0)) / 7;
  }
}
