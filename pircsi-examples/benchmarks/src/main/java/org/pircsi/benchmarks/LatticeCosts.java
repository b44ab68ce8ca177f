package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.store.file.DatabaseFile;

/**
 * What a lookup by {@code lattice} costs on one thread. Single and batched lookups take turns, so
 * that a change in the machine's speed meets both, and every record is checked.
 */
final class LatticeCosts {
  private static final int BATCH = 8;
  private static final int SINGLES_A_ROUND = 3;
  private static final int ROUNDS = 5;

  /** Enough scanning for the compiler to finish. */
  private static final long WARM_UP_BYTES = 1L << 29;

  private LatticeCosts() {}

  /** A tiny run shows that everything works; its times mean nothing. */
  static List<Figure> measure(Workload workload, boolean tiny) throws IOException {
    Scheme scheme = Schemes.load(List.of()).named("lattice");
    DatabaseFile database = DatabaseFile.open(workload.database());
    try (TimedService service = new TimedService(scheme, database, Workload.directory())) {
      SplittableRandom random = new SplittableRandom(1);
      int rounds = tiny ? 1 : ROUNDS;
      double[] client = new double[rounds * SINGLES_A_ROUND];
      double[] single = new double[rounds * SINGLES_A_ROUND];
      double[] batched = new double[rounds];
      long bytes = 0;
      int warmUps = tiny ? 0 : (int) Math.min(16, 2 + WARM_UP_BYTES / workload.bytes());
      for (int round = -warmUps; round < rounds; round++) {
        for (int i = 0; i < SINGLES_A_ROUND; i++) {
          int sample = Math.max(0, round) * SINGLES_A_ROUND + i;
          TimedService.Lookup lookup = service.fetch(random.ints(1, 0, workload.count()).toArray());
          client[sample] = lookup.clientMillis();
          single[sample] = lookup.serverMillis();
          bytes = lookup.bytes();
        }
        int[] indices = random.ints(BATCH, 0, workload.count()).toArray();
        batched[Math.max(0, round)] = service.fetch(indices).serverMillis() / BATCH;
      }

      String name = workload.toString();
      Figure answer = Figure.of("lattice answer", name, "ms", single);
      Figure each = Figure.of("lattice answer, each of 8", name, "ms", batched);
      Figure own = Figure.of("lattice client", name, "ms", client);
      return List.of(
          Figure.of("lattice lookup", name, "bytes", (double) bytes),
          Figure.of("lattice state", name, "bytes", (double) service.stateLength()),
          Figure.of("lattice prepare", name, "ms", service.prepareMillis()),
          answer,
          each,
          own,
          each.over(answer, "each of 8 / one"),
          own.over(answer, "client / server"));
    }
  }
}
