package org.pircsi.server.http;

import org.pircsi.api.error.PircsiException;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.VersionTag;

/** Ends a request with a refusal. The message goes to the client. */
final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  /** Reads what a client sent. */
  interface Parser<T> {
    T parse() throws StaleException;
  }

  final Refusal refusal;

  Refused(Refusal refusal, String message) {
    super(message, null, false, false);
    this.refusal = refusal;
  }

  /** Damage and a missing version are the request's here; anywhere else they are the server's. */
  static <T> T unlessParsed(Parser<T> parser) throws Refused, StaleException {
    try {
      return parser.parse();
    } catch (PircsiException e) {
      Refusal refusal =
          switch (e.reason()) {
            case DAMAGED -> Refusal.DAMAGED;
            case UNAVAILABLE -> Refusal.BEHIND;
            default -> refusalFor(e);
          };
      if (refusal == Refusal.FAILED) {
        throw e;
      }
      throw new Refused(refusal, e.getMessage());
    }
  }

  static void requireCurrent(VersionTag tag, Manifest current) throws Refused, StaleException {
    unlessParsed(
        () -> {
          tag.requireCurrent(current);
          return tag;
        });
  }

  static Refusal refusalFor(PircsiException failure) {
    return switch (failure.reason()) {
      case INVALID_INPUT, FORMAT_TOO_NEW, FORMAT_TOO_OLD -> Refusal.MALFORMED;
      case WRONG_DATABASE -> Refusal.WRONG_DATABASE;
      case SYNC_NEEDED -> Refusal.SYNC_NEEDED;
      case REFUSED -> Refusal.TOO_LARGE;
      case UNAVAILABLE -> Refusal.BUSY;
      default -> Refusal.FAILED;
    };
  }
}
