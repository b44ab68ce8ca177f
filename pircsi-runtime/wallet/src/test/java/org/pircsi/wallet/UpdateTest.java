package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.store.PackOptions;

/** A wallet follows its database, whenever the change lands. */
class UpdateTest {
  private static final int LENGTH = 24;

  @TempDir Path folder;
  private final Random random = new Random(5);

  @ParameterizedTest
  @EnumSource(Profile.class)
  void hintsFollowChangesAndGrowthEvenWithQueriesInFlight(Profile profile) throws IOException {
    Bench bench = Bench.ofRecords(folder, 2000, LENGTH);
    bench.sync(WalletOptions.defaults().withProfile(profile).withLookups(1300)).close();
    for (int round = 0; round < 6; round++) {
      // Few distinct demands, so that hints have extras, paid and owed, on the changed records.
      int[] indices = random.ints(100, 0, 4).toArray();
      try (Wallet wallet = bench.open()) {
        bench.dropRequests();
        assertThatThrownBy(() -> wallet.getAll(indices))
            .hasFieldOrPropertyWithValue("reason", Reason.UNAVAILABLE);
      }
      List<String> sent =
          WatchedOrigin.queriesOf(bench.server.requests.get(bench.server.requests.size() - 1));
      bench.answerRequests();
      bench.server.requests.clear();
      bench.update(changed(bench.content, 0));
      bench.update(changed(bench.content, 30));

      try (Wallet wallet = bench.open()) {
        assertThat(wallet.getAll(indices))
            .containsExactlyElementsOf(Arrays.stream(indices).mapToObj(bench::record).toList());
        assertThat(bench.server.requests).hasSize(3);
        assertThat(WatchedOrigin.queriesOf(bench.server.requests.get(0))).isEqualTo(sent);
        assertThat(WatchedOrigin.queriesOf(bench.server.requests.get(1))).isEqualTo(sent);
        int last = bench.content.length / LENGTH - 1;
        assertThat(wallet.get(last)).isEqualTo(bench.record(last));
      }
    }
    try (Wallet wallet = bench.open()) {
      int[] rest = random.ints(wallet.status().hintsLeft(), 0, 2180).toArray();
      assertThat(wallet.getAll(rest))
          .containsExactlyElementsOf(Arrays.stream(rest).mapToObj(bench::record).toList());
    }
    assertThat(bench.server.recordOffsets).hasSize(1);
  }

  @Test
  void aNewIndexIsRefusedInSilenceUntilTheUserCatchesUp() throws IOException {
    Bench bench = Bench.ofRecords(folder, 500, LENGTH);
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      int hints = wallet.status().hintsLeft();
      bench.update(changed(bench.content, 1));
      assertThatThrownBy(() -> wallet.get(500)).hasMessageContaining("catches the wallet up");
      wallet.catchUp();
      assertThat(bench.server.requests).isEmpty();
      assertThat(wallet.status().hintsLeft()).isEqualTo(hints);
      assertThat(wallet.get(500)).isEqualTo(bench.record(500));
    }
  }

  @Test
  void aSyncStartsAgainIfItsVersionIsGone() throws IOException {
    Bench bench = Bench.ofRecords(folder, 500, LENGTH);
    bench.server.beforeRecords =
        () -> {
          bench.server.beforeRecords = () -> {};
          bench.update(changed(bench.content, 0));
        };
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      assertThat(wallet.status().database().version()).isEqualTo(2);
      assertThat(wallet.get(0)).isEqualTo(bench.record(0));
    }
  }

  @Test
  void keysAreNeverStaleOrFalselyAbsent() throws IOException {
    Bench bench = new Bench(folder, keys(0, 20_000), PackOptions.lines());
    try (Wallet wallet = bench.sync(WalletOptions.defaults().withLookups(3000))) {
      for (int shift = 20; shift <= 200; shift += 20) {
        bench.update(keys(shift, 20_000 + shift));
        List<byte[]> asked =
            IntStream.range(0, 110)
                .map(i -> i % 2 * 20_000 + 2 * i)
                .mapToObj(i -> ("key" + i).getBytes(UTF_8))
                .toList();
        for (KeyResult result : wallet.findAll(asked)) {
          int number = Integer.parseInt(new String(result.key(), UTF_8).substring(3));
          assertThat(result.found()).isEqualTo(number >= shift && number < 20_000 + shift);
        }
      }
    }
  }

  @Test
  void aNewLayoutAsksForASyncAndAnswersNothing() throws IOException {
    Bench bench = new Bench(folder, keys(0, 100), PackOptions.lines());
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      bench.update(keys(0, 50_000));
      assertThatThrownBy(() -> wallet.find("key49999"))
          .hasFieldOrPropertyWithValue("reason", Reason.SYNC_NEEDED);
      wallet.topUp();
      assertThat(wallet.find("key49999").found()).isTrue();
    }
  }

  private static byte[] keys(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> "key" + i + "\n")
        .collect(joining())
        .getBytes(UTF_8);
  }

  private byte[] changed(byte[] content, int newRecords) {
    byte[] next = Arrays.copyOf(content, content.length + newRecords * LENGTH);
    for (int index = 0; index < next.length / LENGTH; index++) {
      if (index < 4 || index * LENGTH >= content.length || random.nextInt(50) == 0) {
        next[index * LENGTH + random.nextInt(LENGTH)] ^= (byte) (1 + random.nextInt(255));
      }
    }
    return next;
  }
}
