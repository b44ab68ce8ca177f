package org.pircsi.format.origin;

import java.io.IOException;
import java.time.Duration;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Repeats an attempt after passing faults, with growing pauses, while the patience lasts. */
public final class Retries {
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 1000;

  /** One try, which must send the same bytes each time. */
  public interface Attempt<T, X extends Exception> {
    T run() throws IOException, X;
  }

  private Retries() {}

  /** Returns the first attempt that succeeds. The patience counts from the first fault. */
  public static <T, X extends Exception> T run(Endpoint endpoint, Attempt<T, X> attempt) throws X {
    long firstFault = 0;
    for (long pause = 0; ; ) {
      try {
        return attempt.run();
      } catch (IOException fault) {
        if (pause == 0) {
          firstFault = System.nanoTime();
        }
        pause = Math.min(LONGEST_PAUSE_MILLIS, Math.max(FIRST_PAUSE_MILLIS, 2 * pause));
        Duration next = Duration.ofMillis(pause);
        boolean told = false;
        if (fault instanceof RetryLater later && later.pause().compareTo(next) > 0) {
          next = later.pause();
          told = true;
        }
        Duration waited = Duration.ofNanos(System.nanoTime() - firstFault).plus(next);
        if (waited.compareTo(endpoint.patience()) > 0 || !sleep(next.toMillis())) {
          throw givenUp(endpoint, fault, told ? next : Duration.ZERO);
        }
      }
    }
  }

  private static PircsiException givenUp(Endpoint endpoint, IOException fault, Duration told) {
    String cause = fault.getMessage() == null ? fault.toString() : fault.getMessage();
    String advice =
        told.isZero()
            ? "check the server and try again"
            : "it asks for a pause of " + told.toSeconds() + " s, so try later or wait longer";
    return new PircsiException(
        Reason.UNAVAILABLE,
        "no intact reply from " + endpoint + " (" + cause + "); " + advice,
        fault);
  }

  private static boolean sleep(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
