package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.wallet.crash.FragileDisk;
import org.pircsi.wallet.crash.FragileDisk.Crash;

/**
 * One wallet outlives a crash at every write, sync and rename, half of them with a power cut: no
 * record is wrong, no hint is in two queries, and the witness never cries wolf or sleeps.
 */
class CrashTest {
  /** The script .ci/crash-trial raises it. */
  private static final int CRASHES = Integer.getInteger("pircsi.crashes", 200);

  private static final int RECORDS = 1 << 14;
  private static final int LENGTH = 8;

  /** Rows of independent hints share this many indices in a row with a chance under 2^-50. */
  private static final int TELLING_RUN = 6;

  @TempDir Path folder;
  private final Random random = new Random(11);
  private final FragileDisk disk = new FragileDisk(random);
  private final Path file = disk.path("wallet");
  private final WalletOptions options =
      WalletOptions.defaults()
          .withLookups(60)
          .withWitnessDirectory(disk.path("state/pircsi"))
          .withListener(
              new WalletListener() {
                @Override
                public void warning(String message) {
                  throw new AssertionError("false alarm: " + message);
                }
              });

  private final Set<String> queries = new HashSet<>();
  private final Map<Long, Integer> queryByRun = new HashMap<>();
  private final Map<String, Integer> crashesByStep = new TreeMap<>();
  private Bench bench;
  private String lastStep = "";
  private int crashes;
  private int backupsRefused;

  @BeforeEach
  void sync() throws IOException {
    bench = Bench.ofRecords(folder, RECORDS, LENGTH);
    bench.sync(file, Bench.helped(options)).close();
  }

  @Test
  void noRecordIsWrongNoHintIsSpentTwiceAndNoAlarmIsFalse() throws IOException {
    disk.observe(
        step -> {
          lastStep = step.split(" \\d", -1)[0] + " in " + caller();
          // Chance alone would seldom hit a rare step, so each has a share of the crashes by right.
          if (crashesByStep.computeIfAbsent(lastStep, unused -> 0) <= crashes / 100) {
            disk.crashAfter(0);
          }
        });
    for (int life = 0; crashes < CRASHES; life++) {
      if (live(life)) {
        crashesByStep.merge(lastStep, 1, Integer::sum);
        crashes++;
      }
    }
    disk.observe(step -> {});
    try (Wallet wallet = bench.open(file, options)) {
      bench.check(wallet, random.ints(wallet.status().hintsLeft() / 8, 0, 4).toArray());
    }
    requireNoHintInTwoQueries();
    System.out.printf(
        "measured: %d crashes, %d queries, %d backups refused, at %d kinds of step%n",
        crashes, queries.size(), backupsRefused, crashesByStep.size());
    for (String kind :
        List.of("create", "write", "sync in", "sync directory", "rename", "delete")) {
      assertThat(crashesByStep.keySet()).anyMatch(step -> step.startsWith(kind));
    }
    assertThat(backupsRefused).isPositive();
  }

  @Test
  void theTrialFailsOnADriveThatIgnoresSyncs() {
    disk.ignoreSyncs();
    assertThatThrownBy(
            () -> {
              for (int life = 1; life < 100; life++) {
                live(life);
              }
            })
        .hasMessageMatching("(?s).*(false alarm|two queries|damaged|a copy).*");
  }

  @Test
  void theTrialNoticesAHintInTwoQueries() throws IOException {
    Path copy = Files.write(disk.path("copy"), Files.readAllBytes(file));
    for (Path each : new Path[] {file, copy}) {
      WalletOptions apart =
          WalletOptions.defaults().withWitnessDirectory(disk.path(each + ".state"));
      try (Wallet wallet = bench.open(each, apart)) {
        wallet.getAll(1, 2, 3);
      }
    }
    assertThatThrownBy(this::requireNoHintInTwoQueries).hasMessageContaining("two queries");
  }

  /** Runs a client until it crashes or is done, and returns whether it crashed. */
  private boolean live(int life) throws IOException {
    if (life % 50 == 25) {
      byte[] next = bench.content.clone();
      next[random.nextInt(4 * LENGTH)]++;
      bench.update(next);
    }
    boolean syncs = life % 8 == 0;
    byte[] backup = Files.readAllBytes(file);
    int seenBefore = queries.size();
    boolean crashed = false;
    disk.crashAfter(random.nextInt(syncs ? 40 : 25));
    try (Wallet wallet = bench.open(file, syncs ? otherTrust() : options)) {
      if (syncs) {
        wallet.topUp();
      }
      for (int step = 0; step < 3; step++) {
        int size = random.nextInt(4) == 0 ? 12 : 1;
        bench.check(wallet, random.ints(size, 0, random.nextBoolean() ? 4 : RECORDS).toArray());
      }
    } catch (Crash expected) {
      crashed = true;
    }
    disk.restart(crashed && random.nextBoolean());
    requireNoHintInTwoQueries();
    if (life % 8 == 4) {
      requireRefused(backup, queries.size() - seenBefore);
    }
    return crashed;
  }

  private WalletOptions otherTrust() {
    WalletOptions other = random.nextInt(3) == 0 ? options.withoutHelper() : Bench.helped(options);
    return other.withVerification(random.nextInt(3) == 0);
  }

  /** Once a query has left that a backup knows nothing of, the witness must tell on the backup. */
  private void requireRefused(byte[] backup, int newQueries) throws IOException {
    Consumer<String> observer = disk.observe(step -> {});
    Path restored = Files.write(disk.path("restored"), backup);
    try (Wallet wallet = bench.open(restored, options)) {
      if (newQueries > wallet.status().pendingQueries()) {
        assertThat(wallet.status().outdatedCopy()).as("a backup is noticed").isTrue();
        backupsRefused++;
      }
    }
    Files.delete(restored);
    disk.observe(observer);
  }

  /** One row of a query is its hint's support, give or take an index, so reuse repeats its runs. */
  private void requireNoHintInTwoQueries() {
    for (byte[] request : bench.server.requests) {
      for (String hex : WatchedOrigin.queriesOf(request)) {
        if (queries.add(hex)) {
          noteRuns(QueryCodec.decode(HexFormat.of().parseHex(hex)), queries.size());
        }
      }
    }
    bench.server.requests.clear();
  }

  private void noteRuns(Query query, int number) {
    for (int row = 0; row < query.size(); row++) {
      for (int term = query.start(row); term + TELLING_RUN <= query.end(row); term++) {
        // A quarter of the runs is plenty, if every query picks the same ones.
        if (query.index(term) % 4 == 0) {
          long run = 0;
          for (int i = 0; i < TELLING_RUN; i++) {
            run = run * 0x9E37_79B9_7F4A_7C15L + query.index(term + i);
          }
          if (queryByRun.computeIfAbsent(run, unused -> number) != number) {
            throw new AssertionError("a hint is in two queries");
          }
        }
      }
    }
  }

  /** The places in the wallet's code that a step is taken from, without the lowest layer. */
  private static String caller() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(
                        frame ->
                            frame.getClassName().contains(".disk.")
                                || frame.getClassName().endsWith(".AtomicFile"))
                    .filter(frame -> !frame.getClassName().endsWith(".Frames"))
                    .map(frame -> frame.getFileName().replace("java", "") + frame.getMethodName())
                    .limit(2)
                    .collect(Collectors.joining(" < ")));
  }
}
