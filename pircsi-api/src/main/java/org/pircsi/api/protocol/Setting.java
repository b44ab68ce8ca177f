package org.pircsi.api.protocol;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;

/**
 * What is public about a retrieval. A protocol may reveal its setting, and nothing else about the
 * demand.
 *
 * @param messageCount K, at least 1
 * @param sideSize M, the size of the support: 0 to K-1 with the demand outside, 1 to K inside
 * @param model whether the demand is in the support
 * @param field the field of the coefficients
 */
public record Setting(int messageCount, int sideSize, Model model, Field field) {
  /**
   * Checks that the paper allows the setting.
   *
   * @param messageCount K
   * @param sideSize M
   * @param model whether the demand is in the support
   * @param field the field of the coefficients
   */
  public Setting {
    if (messageCount < 1) {
      throw PircsiException.invalid("there must be at least 1 message, not %d", messageCount);
    }
    int least = model == Model.DEMAND_INSIDE ? 1 : 0;
    int most = messageCount - 1 + least;
    if (sideSize < least || sideSize > most) {
      throw PircsiException.invalid(
          "with %d messages and the demand %s the support, its size must be %d to %d, not %d",
          messageCount, where(model), least, most, sideSize);
    }
  }

  /**
   * {@return the fewest messages that a private protocol can download, by Theorems 1 and 2} The
   * theorems assume q of 3 or more; over GF(2) this is a lower bound.
   */
  public int leastDownload() {
    if (model == Model.DEMAND_OUTSIDE) {
      return (messageCount - 1) / (sideSize + 1) + 1;
    }
    if (sideSize == 1) {
      return 0;
    }
    return sideSize == 2 || sideSize == messageCount ? 1 : 2;
  }

  /** {@return the best rate: one message over the least download, infinite if that is none} */
  public double capacity() {
    return 1.0 / leastDownload();
  }

  @Override
  public String toString() {
    return "K="
        + messageCount
        + ", M="
        + sideSize
        + ", GF("
        + field.order()
        + "), demand "
        + where(model)
        + " the support";
  }

  private static String where(Model model) {
    return model == Model.DEMAND_INSIDE ? "inside" : "outside";
  }
}
