package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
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
public final class TrustCosts {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;
  private static final int LOOKUPS = 8000;

  private TrustCosts() {}

  /** Takes a workload, such as 20x256, and prints medians. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.parse(arguments.length == 0 ? "20x256" : arguments[0]);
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
      print("bytes from the helper", (double) moved.get(), (double) workload.bytes());
      print("sync by the helper, ms", median(syncs[2]), median(syncs[0]));
      print("verified sync, ms", median(syncs[1]), median(syncs[0]));
      print("verified lookup, microseconds", median(lookups[1]), median(lookups[0]));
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

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static void print(String what, double value, double plain) {
    System.out.printf(
        Locale.ROOT, "%-30s %,14.1f against %,14.1f: %.3f%n", what, value, plain, value / plain);
  }
}
