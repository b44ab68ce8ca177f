package org.pircsi.server.http;

import java.util.function.Consumer;
import org.pircsi.api.error.PircsiException;

/** Tells the operator of a fault in the server. */
final class Faults {
  private Faults() {}

  static void report(String work, Throwable failure, Consumer<String> notices) {
    escalateIfFatal(failure);
    // Only our own messages are known to hold nothing of a query.
    String cause =
        failure instanceof PircsiException ? failure.getMessage() : failure.getClass().getName();
    notices.accept(work + " failed: " + cause);
  }

  /**
   * A server that has run out of memory may have lost any of its threads. Whether the process ends
   * is for its owner to say, through the handler of uncaught exceptions; the command line's ends
   * it.
   */
  static void escalateIfFatal(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }
  }
}
