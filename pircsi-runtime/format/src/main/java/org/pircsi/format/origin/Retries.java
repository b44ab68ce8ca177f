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
        Duration waited = Duration.ofNanos(System.nanoTime() - firstFault).plusMillis(pause);
        if (waited.compareTo(endpoint.patience()) > 0 || !sleep(pause)) {
          String cause = fault.getMessage() == null ? fault.toString() : fault.getMessage();
          throw new PircsiException(
              Reason.UNAVAILABLE,
              "no intact reply from "
                  + endpoint
                  + " ("
                  + cause
                  + "); check the server and try again",
              fault);
        }
      }
    }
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
