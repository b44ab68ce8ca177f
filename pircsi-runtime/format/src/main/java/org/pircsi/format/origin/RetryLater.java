package org.pircsi.format.origin;

import java.io.IOException;
import java.time.Duration;

/** A passing fault for which the server has named the least pause. */
public final class RetryLater extends IOException {
  private static final long serialVersionUID = 1L;

  private final Duration pause;

  public RetryLater(String message, Duration pause) {
    super(message);
    this.pause = pause;
  }

  public Duration pause() {
    return pause;
  }
}
