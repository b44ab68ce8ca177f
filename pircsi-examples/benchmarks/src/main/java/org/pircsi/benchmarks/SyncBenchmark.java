package org.pircsi.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;

/** A whole sync, from a database file into a wallet in memory. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class SyncBenchmark {
  @Param("20x32")
  public String workload = "";

  @Param("SPARSE")
  public String profile = "";

  @Param("40960")
  public int lookups;

  private Endpoint endpoint;

  @Setup
  public void setUp() throws IOException {
    endpoint = Endpoint.of(Workload.parse(workload).database());
  }

  @Benchmark
  public int sync() {
    WalletOptions options =
        WalletOptions.defaults()
            .withProfile(Profile.valueOf(profile))
            .withLookups(lookups)
            .withVerification(false);
    try (Wallet wallet = Wallet.syncInMemory(endpoint, options)) {
      return wallet.status().hintsLeft();
    }
  }
}
