package org.pircsi.field.kernel;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.pircsi.api.error.PircsiException;

/** Decides how many threads a scan deserves, and runs its parts. */
final class Threads {
  private static final String PROPERTY = "pircsi.threads";

  /** Less than this is done before another thread has woken. */
  private static final long MIN_BYTES_PER_THREAD = 8 << 20;

  /** Memory is saturated long before, and each thread has a megabyte of buckets. */
  private static final int MAX_THREADS = 32;

  private Threads() {}

  static int forScanOf(long bytes) {
    long useful = Math.min(MAX_THREADS, bytes / MIN_BYTES_PER_THREAD);
    return useful < 2 ? 1 : (int) Math.min(useful, allowed());
  }

  /** Runs the parts on the calling thread and the common pool, and waits for them all. */
  static void run(int parts, IntConsumer part) {
    if (parts == 1) {
      part.accept(0);
    } else {
      IntStream.range(0, parts).parallel().forEach(part);
    }
  }

  private static int allowed() {
    String setting = System.getProperty(PROPERTY);
    if (setting == null) {
      return Runtime.getRuntime().availableProcessors();
    }
    if (!setting.matches("0*[1-9][0-9]{0,8}")) {
      throw PircsiException.invalid(
          "the system property %s is '%s'; set it to 1 or more, or leave it out to use all cores",
          PROPERTY, setting);
    }
    return Integer.parseInt(setting);
  }
}
