package org.pircsi.server.http;

import org.pircsi.api.error.PircsiException;

/** Divides a heap among everything that grows with the load, so that no load can exhaust it. */
public record HeapShares(long heap) {
  /** For the libraries, the manifest, and room for the collector to work in. */
  private static final long RESERVED = 16 << 20;

  /** What some collectors report of a heap of 32 MiB. */
  private static final long LEAST = 28 << 20;

  /**
   * The most that one connection holds outside the memory for requests: its buffers, with TLS, and
   * a head of 8 KiB that is parsed into thousands of tiny fields.
   */
  private static final long PER_CONNECTION = 256 << 10;

  public HeapShares {
    if (heap < LEAST) {
      throw PircsiException.invalid("a server needs a heap of 32 MiB or more; run with -Xmx32m");
    }
  }

  public static HeapShares ofThisJvm() {
    return new HeapShares(Runtime.getRuntime().maxMemory());
  }

  /** Half of a heap of 128 MiB or more. */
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
    return (heap - RESERVED) / 7;
  }
}
