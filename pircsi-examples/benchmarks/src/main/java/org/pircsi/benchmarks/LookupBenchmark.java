package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.server.PircsiServer;

/** All the planned lookups of a fresh wallet, client and server, with whatever fallbacks occur. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class LookupBenchmark {
  /** Where the wallet and the server are. */
  public enum Route {
    /** The wallet is in memory, and answers come from the database file. */
    MEMORY,
    /** The wallet is on disk, and answers come from the database file. */
    DISK,
    /** The wallet is on disk, and answers come from the embedded server over loopback. */
    HTTP
  }

  private static final int WARM_UP_LOOKUPS = 8192;

  @Param("20x32")
  public String workload = "";

  @Param("MEMORY")
  public Route route = Route.MEMORY;

  @Param("40960")
  public int lookups;

  @Param("1")
  public int batch;

  private final SplittableRandom random = new SplittableRandom(1);
  private Workload shape;
  private Endpoint endpoint;
  private Wallet wallet;
  private @Nullable PircsiServer server;

  /** Also warms up, on a small wallet: spending a full one for that would take too long. */
  @Setup
  public void start() throws IOException {
    shape = Workload.parse(workload);
    endpoint = Endpoint.of(shape.database());
    if (route == Route.HTTP) {
      server = PircsiServer.builder(shape.database()).port(0).start();
      endpoint = Endpoint.of(server.uri());
    }
    int few = Math.min(lookups, WARM_UP_LOOKUPS);
    wallet = newWallet(few);
    Messages expected = shape.messages();
    byte[] record = new byte[shape.length()];
    for (int done = 0; done < few; done += batch) {
      int[] indices = draw(few - done);
      expected.copy(indices[0], record, 0);
      if (!Arrays.equals(wallet.getAll(indices).get(0), record)) {
        throw new IllegalStateException("a lookup gave the wrong record");
      }
    }
    wallet.close();
  }

  @Setup(Level.Iteration)
  public void sync() throws IOException {
    wallet = newWallet(lookups);
  }

  @Benchmark
  public int spendWallet() {
    int sink = 0;
    for (int done = 0; done < lookups; done += batch) {
      sink += wallet.getAll(draw(lookups - done)).get(0)[0];
    }
    return sink;
  }

  @TearDown(Level.Iteration)
  public void closeWallet() {
    wallet.close();
  }

  @TearDown
  public void stop() {
    if (server != null) {
      server.close();
    }
  }

  private int[] draw(int left) {
    int[] indices = new int[Math.min(batch, left)];
    Arrays.setAll(indices, i -> random.nextInt(shape.count()));
    return indices;
  }

  private Wallet newWallet(int planned) throws IOException {
    WalletOptions options = WalletOptions.defaults().withLookups(planned).withVerification(false);
    return route == Route.MEMORY
        ? Wallet.syncInMemory(endpoint, options)
        : Wallet.sync(endpoint, Workload.freshWallet(), options);
  }
}
