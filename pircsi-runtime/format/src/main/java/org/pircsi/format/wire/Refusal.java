package org.pircsi.format.wire;

import java.util.Locale;
import java.util.Optional;

/**
 * Why a server turns a request down. A reply names it twice, by status and by code, so that one
 * damaged byte cannot turn a passing fault into a final one.
 */
public enum Refusal {
  /** The request was damaged on its way; sending it again may help. */
  DAMAGED(400),
  MALFORMED(400),
  UNAUTHORIZED(401),
  NO_ROUTE(404),
  WRONG_DATABASE(404),
  WRONG_METHOD(405),
  TOO_SLOW(408),
  STALE(409),
  SYNC_NEEDED(410),
  TOO_LARGE(413),
  BAD_RANGE(416),
  FAILED(500),
  /** This replica has not got the version that the client has. */
  BEHIND(503),
  BUSY(503);

  private final int status;

  Refusal(int status) {
    this.status = status;
  }

  /** The refusal that has both this status and this code. */
  public static Optional<Refusal> of(int status, String code) {
    for (Refusal refusal : values()) {
      if (refusal.status == status && refusal.code().equals(code)) {
        return Optional.of(refusal);
      }
    }
    return Optional.empty();
  }

  public int status() {
    return status;
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
