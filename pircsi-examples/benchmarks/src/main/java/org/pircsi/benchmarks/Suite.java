package org.pircsi.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.runner.RunnerException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.benchmarks.LookupBenchmark.Route;

/** What is measured, in groups that can run alone. */
final class Suite {
  static final List<String> GROUPS =
      List.of(
          "lattice",
          "lattice-growth",
          "sync",
          "lookup",
          "sizes",
          "trust",
          "scan",
          "answer",
          "dense",
          "http",
          "startup",
          "growth");

  static final String GROWTH = "growth ";

  /** Times sqrt(K): as many lookups as one offline phase of S3PIR gives. */
  private static final int PEER_LOOKUPS = 40;

  private static final int DEFAULT_LOOKUPS = 18;
  private static final int HTTP_BATCH = 64;

  private final boolean tiny;
  private final Path launcher;
  private final Consumer<Figure> sink;
  private final Workload b;
  private final Workload c;
  private final List<Workload> workloads;

  /** A tiny suite shows in seconds that everything runs; its figures mean nothing. */
  Suite(boolean tiny, Path launcher, Consumer<Figure> sink) {
    this.tiny = tiny;
    this.launcher = launcher;
    this.sink = sink;
    int logCount = tiny ? 8 : 20;
    b = new Workload(logCount, 256);
    c = new Workload(logCount - 2, 4096);
    workloads = List.of(new Workload(logCount, 32), b, c);
  }

  void run(String group) throws IOException, RunnerException {
    switch (group) {
      case "lattice" -> lattice(tiny ? 8 : 22);
      case "lattice-growth" -> {
        for (int logCount : tiny ? new int[] {6} : new int[] {16, 18, 20, 22, 24, 25}) {
          lattice(logCount);
        }
      }
      case "trust" -> TrustCosts.measure(b).forEach(sink);
      case "sync" -> {
        for (Workload shape : workloads) {
          report("sync", shape, sync(shape, Profile.SPARSE, shape.timesRoot(PEER_LOOKUPS), 1, 5));
        }
      }
      case "lookup" -> {
        for (Workload shape : workloads) {
          lookups("lookup", shape, Route.MEMORY, shape.timesRoot(PEER_LOOKUPS), 0, 3);
        }
      }
      case "sizes" -> sizes();
      case "scan" -> scans();
      case "answer" -> answers();
      case "dense" -> dense();
      case "http" -> http();
      case "startup" -> startup();
      case "growth" -> growth();
      default -> throw new IllegalArgumentException("no group is named " + group);
    }
  }

  private void lattice(int logCount) throws IOException {
    LatticeCosts.measure(new Workload(logCount, 256), tiny).forEach(sink);
  }

  private void sizes() throws IOException {
    for (Workload shape : workloads) {
      sink.accept(Sizes.wallet("wallet", shape, shape.timesRoot(PEER_LOOKUPS)));
    }
    Sizes.disjoint(b).forEach(sink);
    Sizes.partition(b).forEach(sink);
  }

  private void scans() throws IOException, RunnerException {
    Workload narrow = new Workload(c.logCount() + 4, 256);
    Figure kernel = report("scan", c, scan("kernel", c).millis(15, 21));
    report("scan, 2 threads", c, scan("kernel", c).threads(2).millis(15, 21));
    report("scan", narrow, scan("kernel", narrow).millis(10, 21));
    Figure table = report("table lookup", c, scan("tableLookup", c).millis(2, 5));
    sink.accept(table.over(kernel, "table lookup / scan"));
  }

  private void answers() throws IOException, RunnerException {
    for (int order : new int[] {2, 256}) {
      Timing timing = time(AnswerBenchmark.class, "answer", c).with("order", order);
      report("rp answer, GF(" + order + ")", c, timing.millis(15, 21));
    }
  }

  private void dense() throws IOException, RunnerException {
    int hints = ScanBenchmark.SEPARATE_SCANS;
    Figure together = report("dense sync", c, sync(c, Profile.DENSE, hints, 1, 3));
    Figure apart = report("64 scans", c, scan("separateScans", c).millis(0, 3));
    sink.accept(apart.over(together, "64 scans / dense sync"));
  }

  private void http() throws IOException, RunnerException {
    int count = b.timesRoot(DEFAULT_LOOKUPS);
    Figure local = lookups("batched lookup, in process", b, Route.DISK, count, 0, 3);
    Figure remote = lookups("batched lookup, HTTP", b, Route.HTTP, count, 0, 3);
    sink.accept(local.over(remote, "HTTP rate / in-process rate"));
  }

  private void startup() throws IOException, RunnerException {
    Figure java = process("java -version", "javaVersion");
    sink.accept(process("get --server", "getFromServer").over(java, "get --server / java"));
    sink.accept(process("get --wallet", "getWithWallet").over(java, "get --wallet / java"));
  }

  private void growth() throws IOException, RunnerException {
    for (int logCount = tiny ? 6 : 16; logCount <= (tiny ? 8 : 24); logCount += 2) {
      Workload shape = new Workload(logCount, 32);
      int count = shape.timesRoot(DEFAULT_LOOKUPS);
      // A small wallet is spent before the compiler has finished.
      int warmUps = Math.min(16, (1 << 20) / shape.count());
      int samples = logCount <= 20 ? 3 : 1;
      report(GROWTH + "sync", shape, sync(shape, Profile.SPARSE, count, warmUps + 1, 5));
      lookups(GROWTH + "lookup", shape, Route.MEMORY, count, warmUps, samples);
      sink.accept(Sizes.wallet(GROWTH + "wallet", shape, count));
    }
  }

  private Figure process(String name, String method) throws IOException, RunnerException {
    int keys = tiny ? 100 : 1_000_000;
    Timing timing =
        new Timing(StartupBenchmark.class, method, tiny)
            .with("launcher", launcher)
            .with("keys", keys);
    // Until the server is compiled and the class archive made, they take a core from the client.
    return report(name, keys + " keys", timing.millis(20, 15));
  }

  private double[] sync(Workload shape, Profile profile, int count, int warmUps, int samples)
      throws IOException, RunnerException {
    return time(SyncBenchmark.class, "sync", shape)
        .with("profile", profile.name())
        .with("lookups", count)
        .millis(warmUps, samples);
  }

  private Figure lookups(
      String name, Workload shape, Route route, int count, int warmUps, int samples)
      throws IOException, RunnerException {
    double[] wallets =
        time(LookupBenchmark.class, "spendWallet", shape)
            .with("route", route)
            .with("lookups", count)
            .with("batch", route == Route.MEMORY ? 1 : HTTP_BATCH)
            .millis(warmUps, samples);
    return report(name, shape, Arrays.stream(wallets).map(millis -> millis / count).toArray());
  }

  private Timing scan(String method, Workload shape) {
    return time(ScanBenchmark.class, method, shape);
  }

  private Timing time(Class<?> benchmark, String method, Workload shape) {
    return new Timing(benchmark, method, tiny).with("workload", shape);
  }

  private Figure report(String name, Object workload, double[] millis) {
    Figure figure = Figure.of(name, workload.toString(), "ms", millis);
    sink.accept(figure);
    return figure;
  }
}
