package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.store.PackOptions;
import org.pircsi.wallet.cost.WalletCosts;

/** Syncing and looking up, when nothing goes wrong but the network. */
class LookupTest {
  private static final WalletOptions DEFAULTS = WalletOptions.defaults();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "SPARSE,1,1", "SPARSE,2,9", "SPARSE,3,8", "SPARSE,7,31", "SPARSE,100,5", "SPARSE,5000,33",
    "SPARSE,40,70000", "DENSE,1,3", "DENSE,2,8", "DENSE,3,1", "DENSE,9000,13", "DENSE,70,70001"
  })
  void everyHintCanBeSpentAcrossReopenings(Profile profile, int count, int length)
      throws IOException {
    Bench bench = Bench.ofRecords(folder, count, length);
    bench.sync(DEFAULTS.withProfile(profile)).close();
    Random random = new Random(1);
    for (int left = 1; left > 0; ) {
      try (Wallet wallet = bench.open()) {
        int size = Math.min(wallet.status().hintsLeft(), 1 + random.nextInt(200));
        int[] indices =
            random.ints(size, 0, random.nextBoolean() ? count : Math.min(count, 2)).toArray();
        assertThat(wallet.getAll(indices))
            .containsExactlyElementsOf(Arrays.stream(indices).mapToObj(bench::record).toList());
        left = wallet.status().hintsLeft();
      }
    }
    try (Wallet wallet = bench.open()) {
      assertThatThrownBy(() -> wallet.get(0))
          .hasFieldOrPropertyWithValue("reason", Reason.EXHAUSTED)
          .hasMessageContaining("sync");
      wallet.topUp();
      assertThat(wallet.get(count - 1)).isEqualTo(bench.record(count - 1));
    }
  }

  @Test
  void theLastHintsFallBackToAFullScan() throws IOException {
    Bench bench = Bench.ofRecords(folder, 4096, 16);
    List<String> used = new ArrayList<>();
    WalletListener listener =
        new WalletListener() {
          @Override
          public void answered(List<String> protocols, long bytesUp, long bytesDown) {
            used.addAll(protocols);
          }
        };
    try (Wallet wallet = bench.sync(DEFAULTS.withListener(listener))) {
      assertThat(wallet.status().hintsLeft()).isEqualTo(32 * 64);
      assertThat(wallet.status().plannedLookupsLeft()).isEqualTo(18 * 64);
      wallet.getAll(new int[18 * 64]);
      assertThat(wallet.status().plannedLookupsLeft()).isZero();
      assertThat(wallet.status().fullScanChance()).isBetween(0.0008, 0.001);
      assertThat(wallet.getAll(new int[14 * 64])).containsOnly(bench.record(0));
    }
    assertThat(used).hasSize(32 * 64).contains("rp", "model2-disjoint");
    assertThat(bench.server.requests).hasSize(3);
  }

  @Test
  void aRefusedRequestSpendsAndSendsNothing() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      int hints = wallet.status().hintsLeft();
      assertThatThrownBy(() -> wallet.getAll(1, 4321))
          .hasMessageContaining("0 to 99")
          .hasMessageNotContaining("4321");
      assertThatThrownBy(() -> wallet.getAll(new int[hints + 1]))
          .hasFieldOrPropertyWithValue("reason", Reason.EXHAUSTED);
      assertThatThrownBy(() -> wallet.find("key")).hasMessageContaining("no keys");
      assertThat(wallet.status().hintsLeft()).isEqualTo(hints);
      assertThat(bench.server.requests).isEmpty();
    }
  }

  @Test
  void everyKeyCostsTheSameQueries() throws IOException {
    StringBuilder table = new StringBuilder("key,value\nlong," + "x".repeat(900) + "\n");
    IntStream.range(0, 3000).forEach(i -> table.append("k").append(i).append(",v\n"));
    Bench bench = new Bench(folder, table.toString().getBytes(UTF_8), PackOptions.table("key"));
    try (Wallet wallet = bench.sync(DEFAULTS.withLookups(10))) {
      assertThat(wallet.find("k7").values()).containsExactly("k7,v".getBytes(UTF_8));
      assertThat(wallet.find("k7").found()).isTrue();
      assertThat(wallet.find("long").values().get(0)).hasSize(905);
      assertThat(wallet.find("absent").found()).isFalse();
      assertThat(wallet.find("").found()).isFalse();
      assertThat(wallet.find("k8")).hasToString("KeyResult[secret]");
      int perKey = wallet.status().database().recordsPerKey();
      assertThat(bench.server.requests)
          .hasSize(6)
          .allSatisfy(request -> assertThat(WatchedOrigin.queriesOf(request)).hasSize(perKey));
      assertThat(wallet.status().plannedLookupsLeft()).isEqualTo(4);
    }
  }

  @Test
  void threadsShareAWalletInMemory() throws IOException {
    Bench bench = Bench.ofRecords(folder, 10_000, 16);
    try (Wallet wallet = Wallet.syncInMemory(bench.endpoint, DEFAULTS)) {
      int hints = wallet.status().hintsLeft();
      assertThat(
              IntStream.range(0, 1500)
                  .parallel()
                  .allMatch(i -> Arrays.equals(wallet.get(i % 50), bench.record(i % 50))))
          .isTrue();
      assertThat(wallet.status().hintsLeft()).isEqualTo(hints - 1500);
    }
  }

  @Test
  void aBrokenStreamIsResumedWhereItBroke() throws IOException {
    Bench bench = Bench.ofRecords(folder, 1000, 10);
    bench.server.alterRecords = bytes -> Arrays.copyOf(bytes, Math.min(bytes.length, 3333));
    try (Wallet wallet =
        bench.sync(
            DEFAULTS.withEndpoint(endpoint -> endpoint.withPatience(Duration.ofMinutes(1))))) {
      assertThat(bench.server.recordOffsets).containsExactly(0L, 3333L, 6666L, 9999L);
      assertThat(wallet.get(333)).isEqualTo(bench.record(333));
    }
  }

  @Test
  void anAlteredStreamMakesNoWallet() throws IOException {
    Bench bench = Bench.ofRecords(folder, 1000, 10);
    bench.server.alterRecords =
        bytes -> {
          bytes[77] ^= 1;
          return bytes;
        };
    assertThatThrownBy(() -> bench.sync(DEFAULTS)).hasMessageContaining("digest");
    assertThat(bench.walletFile).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void computedCostsMatchMeasuredOnes(Profile profile) throws IOException {
    Bench bench = Bench.ofRecords(folder, 1 << 16, 64);
    WalletCosts costs = WalletCosts.of(profile, 1 << 16, 64, 1, OptionalInt.empty());
    try (Wallet wallet = bench.sync(DEFAULTS.withProfile(profile))) {
      assertThat((double) Files.size(bench.walletFile) / costs.walletBytes())
          .isCloseTo(1, within(0.05));
      IntStream.range(0, 64).forEach(wallet::get);
      double up =
          bench.server.requests.stream()
              .mapToInt(request -> request.length)
              .average()
              .orElseThrow();
      assertThat(up / costs.bytesUp()).isCloseTo(1, within(0.1));
    }
    assertThat(costs.keepingEverythingIsCheaper()).isFalse();
    assertThat(WalletCosts.of(profile, 50, 64, 1, OptionalInt.empty()).keepingEverythingIsCheaper())
        .isTrue();
  }
}
