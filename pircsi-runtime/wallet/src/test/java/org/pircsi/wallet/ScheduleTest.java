package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.wallet.crash.FragileDisk;
import org.pircsi.wallet.disk.WalletFile;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;

/**
 * A server can see how long a wallet takes to write, and when it stops to be rewritten. Given the
 * lengths of the queries, which it sees anyway, the writes must be the same for all demands.
 */
class ScheduleTest {
  private static final int RECORDS = 1 << 15;
  private static final int LENGTH = 16;
  private static final int LOOKUPS = 1500;
  private static final Pattern WRITE = Pattern.compile("write (\\d+) at (\\d+)");

  @TempDir Path folder;

  @Test
  void everyWriteSyncAndRenameIsTheSameWhateverIsLookedUp() throws IOException {
    Bench bench = Bench.ofRecords(folder, RECORDS, LENGTH);
    List<String> low = diskTraffic(bench, lookup -> 5);
    Random random = new Random(3);
    assertThat(diskTraffic(bench, lookup -> 30_000)).isEqualTo(low);
    assertThat(diskTraffic(bench, lookup -> random.nextInt(RECORDS))).isEqualTo(low);
    assertThat(low).filteredOn("rename"::equals).hasSizeGreaterThan(2);
  }

  /** Real plans under a fresh key, each saved with a query of a length that all runs share. */
  private static List<String> diskTraffic(Bench bench, IntUnaryOperator demands)
      throws IOException {
    Sizing sizing = Sizing.of(Profile.SPARSE, RECORDS, 0, OptionalInt.of(100));
    HintKey key = HintKey.draw(sizing.sparsity());
    List<Hint> hints = new ArrayList<>();
    while (hints.size() < sizing.hintCount()) {
      hints.add(new Hint(hints.size(), Words.zero(LENGTH)));
    }
    WalletSetup setup =
        new WalletSetup(bench.endpoint, OptionalInt.empty(), sizing, key, Trust.DEFAULT);
    WalletState state =
        new WalletState(setup, bench.server.manifest(), new HintPool(hints), hints.size(), null);
    Planner planner = new Planner(key.newSupports(), Randomness.secure());
    FragileDisk disk = new FragileDisk(new Random(0));
    List<String> steps = new ArrayList<>();
    disk.observe(step -> note(step, steps));
    WalletOptions options = WalletOptions.defaults().withWitnessDirectory(disk.path("state"));
    try (WalletFile file = WalletFile.lock(disk.path("wallet"), false, options)) {
      file.save(state);
      for (int lookup = 0; lookup < LOOKUPS; lookup++) {
        Spend real = planner.plan(demands.applyAsInt(lookup), RECORDS, state.pool()).spend();
        byte[] query = new byte[200 + lookup % 99];
        state.spend(
            new Spend(
                real.demand(),
                real.hint(),
                real.redrawn(),
                RECORDS,
                real.protocol(),
                query,
                real.decoding()));
        file.save(state);
        file.noteSettled(state, List.of(new byte[LENGTH]));
        state.settle(List.of(new byte[LENGTH]));
      }
    }
    return steps;
  }

  /** Writes that follow on from each other count as one, as they do for the drive. */
  private static void note(String step, List<String> steps) {
    Matcher write = WRITE.matcher(step);
    Matcher last = WRITE.matcher(steps.isEmpty() ? "" : steps.get(steps.size() - 1));
    if (write.matches()
        && last.matches()
        && number(last, 1) + number(last, 2) == number(write, 2)) {
      long length = number(last, 1) + number(write, 1);
      steps.set(steps.size() - 1, "write " + length + " at " + last.group(2));
    } else {
      steps.add(step);
    }
  }

  private static long number(Matcher match, int group) {
    return Long.parseLong(match.group(group));
  }
}
