package org.pircsi.cli.frame;

import java.util.Locale;

/** Counts, sizes and shares, as people read them. */
public final class Amounts {
  private static final String[] UNITS = {"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

  private Amounts() {}

  /** As in "1,024". */
  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** As in "1 key" and "1,024 keys". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** As in "512 B" and "1.5 MiB". */
  public static String bytes(long count) {
    if (count < 1024) {
      return count + " B";
    }
    double scaled = count / 1024.0;
    int unit = 0;
    for (; scaled >= 1023.95; unit++) {
      scaled /= 1024;
    }
    return String.format(Locale.ROOT, "%.1f %s", scaled, UNITS[unit]);
  }

  /** As in "3.1%" and "under 0.01%". */
  public static String percent(double share) {
    if (share > 0 && share < 0.0001) {
      return "under 0.01%";
    }
    return String.format(Locale.ROOT, share < 0.01 ? "%.2f%%" : "%.1f%%", 100 * share);
  }
}
