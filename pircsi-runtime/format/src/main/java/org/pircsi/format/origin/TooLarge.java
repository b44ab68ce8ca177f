package org.pircsi.format.origin;

import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Marks a refusal of a request for its size. The same queries may pass in smaller requests. */
public final class TooLarge extends Exception {
  private static final long serialVersionUID = 1L;

  private TooLarge() {
    super("the request is too large", null, false, false);
  }

  /** A refusal that {@link #caused} recognises. */
  public static PircsiException error(String message) {
    return new PircsiException(Reason.REFUSED, message, new TooLarge());
  }

  public static boolean caused(PircsiException failure) {
    return failure.getCause() instanceof TooLarge;
  }
}
