package org.pircsi.server.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;

/** One wallet outlives many killed clients, behind a proxy that spoils replies. */
@Timeout(900)
class KillTest {
  private static final int KILLS = Site.FULL_SIZE ? 100 : 20;
  private static final Set<String> EVENTS =
      Set.of(
          "killed in lookup",
          "killed in batch",
          "killed in a snapshot",
          "resending",
          "patched",
          "dropped",
          "cut",
          "corrupted");
  private static final int STEPS_PER_CLIENT = 40;
  private static final Records RECORDS = new Records(1 << 16, 16);
  private static final Set<String> STEPS = Set.of("lookup", "batch", "catch-up");
  private static final Set<String> PROGRESS =
      Set.of("open", "lookup", "batch", "catch-up", "resending", "patched");

  /** What a kill waits for, so that the short phases get their share. */
  private enum Aim {
    ANY_STEP,
    PATCH,
    SNAPSHOT
  }

  @TempDir Path folder;
  private final Random random = new Random(9);
  private final Map<String, Integer> tally = new ConcurrentSkipListMap<>();

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void noRecordIsWrongAndNoHintIsSpentTwice() throws Exception {
    try (Site site = Site.of(folder, RECORDS)) {
      int hints;
      try (Wallet wallet = site.sync(20_000)) {
        hints = wallet.status().hintsLeft();
      }
      Random faults = new Random(10);
      site.proxy.tampering = (path, reply) -> spoil(reply, faults);

      // Where a kill lands depends on timing, so a rare event may need more of them.
      for (int kills = 0; kills < KILLS || (kills < 200 && !tally.keySet().containsAll(EVENTS)); ) {
        try (ClientProcess client = ClientProcess.start(site.walletFile, random.nextLong())) {
          kills += runAndKill(site, client) ? 1 : 0;
        }
      }

      try (Wallet wallet = site.open()) {
        wallet.catchUp();
        count("queries of killed clients", site.proxy.transcript.distinctQueries());
        for (int batch = 0; batch < 10; batch++) {
          RECORDS.check(wallet, RECORDS.draw(random, 200, site.version()));
        }
        site.assertEveryHintAccountedFor(wallet, hints);
      }
      count("queries sent again", site.proxy.transcript.repeats());
      Site.report("%s", tally);
      assertThat(tally.keySet()).as("what the trial went through").containsAll(EVENTS);
      assertThat(tally.get("queries of killed clients")).isGreaterThan(KILLS);
    }
  }

  @Test
  void aCopyOnAnotherMachineIsCaughtByTheSameCheck() throws IOException {
    try (Site site = Site.of(folder, RECORDS)) {
      site.sync(10).close();
      Path copy = Files.copy(site.walletFile, folder.resolve("copy"));
      try (Wallet original = site.open();
          Wallet copied =
              Wallet.open(
                  copy,
                  WalletOptions.defaults().withWitnessDirectory(folder.resolve("elsewhere")))) {
        RECORDS.check(original, 7, 7, 8);
        assertThat(site.proxy.transcript.reuses()).isZero();
        RECORDS.check(copied, 7);
        assertThat(site.proxy.transcript.distinctQueries()).isEqualTo(4);
        assertThat(site.proxy.transcript.reuses()).isOne();
      }
    }
  }

  /** False if the client ran out of steps before the kill reached it. */
  private boolean runAndKill(Site site, ClientProcess client) throws Exception {
    Aim aim = List.of(Aim.ANY_STEP, Aim.ANY_STEP, Aim.PATCH, Aim.SNAPSHOT).get(random.nextInt(4));
    if (aim != Aim.ANY_STEP) {
      site.advance(RECORDS);
    }
    List<Path> leftovers = site.unfinishedSnapshots();
    client.begin(drawSteps());
    client.await("open"::equals);
    if (aim == Aim.SNAPSHOT) {
      while (client.isAlive() && leftovers.containsAll(site.unfinishedSnapshots())) {
        LockSupport.parkNanos(200_000);
      }
    } else if (aim == Aim.PATCH) {
      client.await("patched"::equals);
    } else {
      for (int steps = random.nextInt(12); steps > 0; steps--) {
        client.await(STEPS::contains);
      }
    }
    // From 30 microseconds to 30 milliseconds, as steps take anything in between.
    LockSupport.parkNanos((long) (30_000 * Math.pow(1000, random.nextDouble())));
    boolean killed = client.kill();

    List<String> lines = client.lines();
    assertThat(lines).as("a client's output").isNotEmpty().isSubsetOf(PROGRESS);
    lines.forEach(line -> count(line, 1));
    if (killed) {
      boolean inSnapshot = !leftovers.containsAll(site.unfinishedSnapshots());
      count("killed in " + (inSnapshot ? "a snapshot" : lines.get(lines.size() - 1)), 1);
    }
    return killed;
  }

  private List<String> drawSteps() {
    List<String> steps = new ArrayList<>();
    while (steps.size() < STEPS_PER_CLIENT) {
      steps.add(random.nextInt(8) == 0 ? "catch-up" : random.nextBoolean() ? "lookup" : "batch");
    }
    return steps;
  }

  private byte[] spoil(byte[] reply, Random faults) {
    switch (faults.nextInt(12)) {
      case 0 -> {
        count("dropped", 1);
        return new byte[0];
      }
      case 1 -> {
        count("cut", 1);
        return Arrays.copyOf(reply, faults.nextInt(reply.length));
      }
      case 2 -> {
        count("corrupted", 1);
        reply[faults.nextInt(reply.length)] ^= (byte) (1 << faults.nextInt(8));
        return reply;
      }
      default -> {
        return reply;
      }
    }
  }

  private void count(String event, int times) {
    tally.merge(event, times, Integer::sum);
  }
}
