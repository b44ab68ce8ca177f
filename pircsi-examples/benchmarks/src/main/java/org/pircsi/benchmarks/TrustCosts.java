package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.server.PircsiServer;

/**
 * What a helper and verified answers add to a default wallet in memory. The cases take turns in one
 * JVM, so that a change in the machine's speed meets all of them.
 */
final class TrustCosts {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;
  private static final int LOOKUPS = 8000;

  private TrustCosts() {}

  static List<Figure> measure(Workload workload) throws IOException {
    Endpoint file = Endpoint.of(workload.database());
    AtomicLong moved = new AtomicLong();
    WalletListener counter =
        new WalletListener() {
          @Override
          public void helped(int hints, long bytesDown) {
            moved.addAndGet(bytesDown);
          }
        };
    WalletOptions plain = WalletOptions.defaults().withVerification(false).withListener(counter);
    try (PircsiServer helper = PircsiServer.builder(workload.database()).port(0).helper().start()) {
      WalletOptions[] cases = {
        plain, plain.withVerification(true), plain.withHelper(Endpoint.of(helper.uri()))
      };
      double[][] syncs = new double[cases.length][ROUNDS];
      double[][] lookups = new double[cases.length][ROUNDS];
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        for (int i = 0; i < cases.length; i++) {
          moved.set(0);
          long start = System.nanoTime();
          try (Wallet wallet = Wallet.syncInMemory(file, cases[i])) {
            syncs[i][Math.max(0, round)] = (double) (System.nanoTime() - start) / 1e6;
            if (wallet.status().helper().isEmpty()) {
              lookups[i][Math.max(0, round)] = microsPerLookup(wallet);
            }
          }
        }
      }
      String name = workload.toString();
      Figure sync = Figure.of("unverified sync", name, "ms", syncs[0]);
      Figure lookup = Figure.of("unverified lookup", name, "us", lookups[0]);
      double share = (double) moved.get() / (double) workload.bytes();
      return List.of(
          sync,
          lookup,
          Figure.of("bytes from a helper / database", name, "times", share),
          Figure.of("", name, "ms", syncs[2]).over(sync, "sync by a helper / local"),
          Figure.of("", name, "ms", syncs[1]).over(sync, "verified sync / unverified"),
          Figure.of("", name, "us", lookups[1]).over(lookup, "verified lookup / unverified"));
    }
  }

  private static double microsPerLookup(Wallet wallet) {
    SplittableRandom random = new SplittableRandom(1);
    int count = Math.min(LOOKUPS, wallet.status().plannedLookups());
    long start = System.nanoTime();
    for (int done = 0; done < count; done++) {
      wallet.get(random.nextInt(wallet.description().recordCount()));
    }
    return (double) (System.nanoTime() - start) / 1e3 / count;
  }
}
