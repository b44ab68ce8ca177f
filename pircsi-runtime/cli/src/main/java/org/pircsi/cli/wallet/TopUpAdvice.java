package org.pircsi.cli.wallet;

import java.nio.file.Path;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;

/** Says when a wallet runs low, and how to top it up. */
final class TopUpAdvice {
  private TopUpAdvice() {}

  static void give(WalletStatus status, Path wallet, Console console) {
    if (status.outdatedCopy()) {
      console.warn(
          "the wallet is a copy or a restored backup, and its hints have been spent since; get"
              + " fresh ones with: "
              + command(wallet));
    } else if (status.helper().isEmpty()) {
      warnIfLow(status, wallet, console);
    }
  }

  private static void warnIfLow(WalletStatus status, Path wallet, Console console) {
    if (status.lookupsLeft() == 0) {
      console.warn("the wallet is used up; top it up with: " + command(wallet));
    } else if (status.plannedLookupsLeft() == 0) {
      console.warn(
          "the planned lookups are used. The wallet is good for "
              + Amounts.count(status.lookupsLeft())
              + " more, but full scans grow likely; top it up with: "
              + command(wallet));
    }
  }

  static String command(Path wallet) {
    String path = wallet.toString();
    boolean plain = path.matches("[\\w./:@%+=,][\\w./:@%+=,-]*");
    return "pircsi sync --wallet " + (plain ? path : "'" + path.replace("'", "'\\''") + "'");
  }
}
