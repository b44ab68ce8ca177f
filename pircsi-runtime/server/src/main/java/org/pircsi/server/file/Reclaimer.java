package org.pircsi.server.file;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A deleted file keeps its disk space until its mapping is collected, and a server that makes only
 * short-lived garbage may never collect it. This asks for a collection once enough is at stake.
 */
final class Reclaimer {
  private static final long WORTH_A_COLLECTION = 1 << 28;

  private long retiredBytes;

  /** The delay lets the file's last readers finish. */
  synchronized void retire(long bytes) {
    retiredBytes += bytes;
    if (retiredBytes >= WORTH_A_COLLECTION) {
      retiredBytes = 0;
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(System::gc);
    }
  }
}
