package org.pircsi.audit;

import java.util.Locale;

/** Says why a mode cannot audit a setting. Another mode still may. */
final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean tooLarge;

  private OutOfReach(String reason, boolean tooLarge) {
    super(reason, null, false, false);
    this.tooLarge = tooLarge;
  }

  static OutOfReach tooLarge(long limit, String unit) {
    return new OutOfReach(
        String.format(Locale.ROOT, "it is too large for the limit of %,d %s", limit, unit), true);
  }

  static OutOfReach entangled() {
    return new OutOfReach("its choice or order of indices depends on the coefficients", false);
  }

  boolean isTooLarge() {
    return tooLarge;
  }
}
