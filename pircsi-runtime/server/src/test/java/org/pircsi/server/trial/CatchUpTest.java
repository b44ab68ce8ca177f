package org.pircsi.server.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.store.PackOptions;

/** One key in a thousand is changed, added or deleted, and a wallet follows for little traffic. */
class CatchUpTest {
  private static final int KEYS = Site.FULL_SIZE ? 1_000_000 : 100_000;
  private static final int CHANGES = KEYS / 1000;

  @TempDir Path folder;
  private final Random random = new Random(5);

  /** The line of each key by its number, or null while the key is absent. */
  private final String[] lines = new String[KEYS + 2 * CHANGES];

  private int nextNumber;

  @ParameterizedTest(name = "with values: {0}")
  @ValueSource(booleans = {false, true})
  void aWalletCatchesUp(boolean table) throws Exception {
    while (nextNumber < KEYS) {
      set(nextNumber++, table);
    }
    PackOptions options = table ? PackOptions.table("1").withoutHeader() : PackOptions.lines();
    try (Site site = new Site(write(), options);
        Wallet wallet = site.sync(10 * CHANGES)) {
      long syncBytes = site.proxy.takeBytesDown();

      List<Integer> changed = change(table);
      site.publish();
      assertFinds(wallet, changed.subList(0, 1));
      long catchUpBytes = site.proxy.takeBytesDown();
      assertFinds(wallet, changed);

      List<Integer> changedInFlight = change(table);
      site.proxy.tampering =
          (path, reply) -> {
            site.proxy.tampering = Proxy.Tampering.NONE;
            site.publish();
            return new byte[0];
          };
      int repeats = site.proxy.transcript.repeats();
      assertFinds(wallet, changedInFlight);
      assertThat(wallet.status().database().version()).isEqualTo(3);
      assertThat(site.proxy.transcript.repeats()).isGreaterThan(repeats);
      assertFinds(wallet, random.ints(CHANGES, 0, lines.length).boxed().toList());

      Site.report(
          "%d changes to %d keys: %d bytes with one lookup, %.2f%% of a sync's %d",
          CHANGES, KEYS, catchUpBytes, 100.0 * catchUpBytes / syncBytes, syncBytes);
      assertThat((double) catchUpBytes / syncBytes).isLessThan(0.03);
    }
  }

  /** Rewrites the input, and returns the numbers of the keys that differ. */
  private List<Integer> change(boolean table) throws IOException {
    List<Integer> changed = new ArrayList<>();
    for (int number : random.ints(0, KEYS).distinct().limit(CHANGES).toArray()) {
      int kind = random.nextInt(table ? 3 : 2);
      int target = kind == 1 ? nextNumber++ : number;
      if (kind == 0) {
        lines[target] = null;
      } else {
        set(target, table);
      }
      changed.add(target);
    }
    write();
    return changed;
  }

  private void set(int number, boolean table) {
    lines[number] = key(number) + (table ? "," + (random.nextLong() >>> random.nextInt(64)) : "");
  }

  private static String key(int number) {
    return "key-" + number;
  }

  private Path write() throws IOException {
    return Files.write(
        folder.resolve("input.csv"), Arrays.stream(lines).filter(Objects::nonNull).toList());
  }

  private void assertFinds(Wallet wallet, List<Integer> numbers) {
    List<KeyResult> results =
        wallet.findAll(numbers.stream().map(number -> key(number).getBytes(UTF_8)).toList());
    for (int i = 0; i < numbers.size(); i++) {
      String line = lines[numbers.get(i)];
      assertThat(results.get(i).values().stream().map(value -> new String(value, UTF_8)))
          .isEqualTo(line == null ? List.of() : List.of(line));
    }
  }
}
