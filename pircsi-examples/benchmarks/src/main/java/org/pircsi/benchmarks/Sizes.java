package org.pircsi.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;

/** The figures that are counted, not timed. */
final class Sizes {
  private static final int QUERIES = 2000;

  private Sizes() {}

  static Figure wallet(String name, Workload shape, int lookups) throws IOException {
    Path file = Workload.freshWallet();
    WalletOptions options = WalletOptions.defaults().withLookups(lookups).withVerification(false);
    Wallet.sync(Endpoint.of(shape.database()), file, options).close();
    return Figure.of(name, shape.toString(), "MiB", Files.size(file) / (double) (1 << 20));
  }

  /** The mean bytes of the default wallet's usual lookup, each in a request of its own. */
  static List<Figure> disjoint(Workload shape) throws IOException {
    Traffic traffic = new Traffic();
    WalletOptions options = WalletOptions.defaults().withListener(traffic);
    try (Wallet wallet = Wallet.syncInMemory(Endpoint.of(shape.database()), options)) {
      int count = Math.min(QUERIES, wallet.status().plannedLookups());
      new SplittableRandom(1).ints(count, 0, shape.count()).forEach(wallet::get);
    }
    return traffic(
        "model2-disjoint",
        shape,
        (double) traffic.up / traffic.queries,
        Entropy.ofDisjointPair(shape.count(), 1.0 / shape.timesRoot(2)),
        (double) traffic.down / traffic.queries,
        2);
  }

  /** The bytes of a fallback, for sets of the default wallet's mean hint size. */
  static List<Figure> partition(Workload shape) throws IOException {
    int setSize = shape.timesRoot(1) / 2;
    try (Database database = Pircsi.load().open(Endpoint.of(shape.database()))) {
      Retrieval got = database.retrieve(0, database.mixWithout(0, setSize - 1, Field.of(2)), "rp");
      return traffic(
          "rp",
          shape,
          (double) got.bytesUp(),
          Entropy.ofPartition(shape.count(), setSize),
          (double) got.bytesDown(),
          got.setting().leastDownload());
    }
  }

  private static List<Figure> traffic(
      String protocol, Workload shape, double up, double entropy, double down, int leastRecords) {
    String workload = shape.toString();
    Figure sent = Figure.of(protocol + " up", workload, "bytes", up);
    Figure least = Figure.of(protocol + " entropy", workload, "bytes", entropy);
    double excess = down - (double) leastRecords * shape.length();
    return List.of(
        sent,
        least,
        sent.over(least, protocol + " up / entropy"),
        Figure.of(protocol + " down", workload, "bytes", down),
        Figure.of(protocol + " down - capacity", workload, "bytes", excess));
  }

  private static final class Traffic implements WalletListener {
    private long up;
    private long down;
    private int queries;

    @Override
    public void answered(List<String> protocols, long bytesUp, long bytesDown) {
      if (protocols.equals(List.of("model2-disjoint"))) {
        up += bytesUp;
        down += bytesDown;
        queries++;
      }
    }
  }
}
