package org.pircsi.server;

import org.pircsi.api.error.PircsiException;
import org.pircsi.format.wire.Refusal;

/** Ends a request with a refusal. The message goes to the client. */
final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  final Refusal refusal;

  Refused(Refusal refusal, String message) {
    super(message, null, false, false);
    this.refusal = refusal;
  }

  static Refusal refusalFor(PircsiException failure) {
    return switch (failure.reason()) {
      case INVALID_INPUT, FORMAT_TOO_NEW, FORMAT_TOO_OLD -> Refusal.MALFORMED;
      case WRONG_DATABASE -> Refusal.WRONG_DATABASE;
      case SYNC_NEEDED -> Refusal.SYNC_NEEDED;
      case REFUSED -> Refusal.TOO_LARGE;
      case UNAVAILABLE -> Refusal.BEHIND;
      default -> Refusal.FAILED;
    };
  }
}
