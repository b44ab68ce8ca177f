package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.store.PackOptions;

/** A wallet with tags, and a server whose replies are wrong under good checksums. */
class VerificationTest {
  private static final WalletOptions VERIFIED = WalletOptions.defaults().withVerification(true);
  private static final int LENGTH = 21;

  @TempDir Path folder;
  private final Random random = new Random(2);

  @ParameterizedTest
  @EnumSource(Profile.class)
  void oneWrongBitInAnyRowIsRefusedAndTouchesNoHint(Profile profile) throws IOException {
    Bench bench = Bench.ofRecords(folder, 3000, LENGTH);
    bench.sync(VERIFIED.withProfile(profile).withLookups(300)).close();
    try (Wallet wallet = bench.open()) {
      for (int spoilt = 0; spoilt < (profile == Profile.DENSE ? 20 : 40); spoilt++) {
        int target = spoilt;
        bench.server.spoilRows(
            (row, bytes) -> bytes[target % LENGTH] ^= (byte) (row == target ? 1 << target % 8 : 0));
        assertThatThrownBy(() -> wallet.getAll(new int[20]))
            .hasFieldOrPropertyWithValue("reason", Reason.WRONG_ANSWER);
      }
      assertThat(bench.server.requests).containsOnly(bench.server.requests.get(0));
    }
    bench.server.spoilRows((row, bytes) -> {});
    try (Wallet wallet = bench.open()) {
      bench.check(wallet, new int[wallet.status().hintsLeft()]);
    }
  }

  @Test
  void withoutTagsSuchARecordComesBackWrong() throws IOException {
    Bench bench = Bench.ofRecords(folder, 3000, LENGTH);
    try (Wallet wallet = bench.sync(VERIFIED.withVerification(false))) {
      bench.server.spoilRows((row, bytes) -> bytes[0] ^= 1);
      assertThat(wallet.getAll(1, 2, 3))
          .isNotEqualTo(Arrays.asList(bench.record(1), bench.record(2), bench.record(3)))
          .anyMatch(record -> record[0] != bench.record(1)[0] && record[1] == bench.record(1)[1]);
    }
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void tagsFollowChangesAndGrowth(Profile profile) throws IOException {
    Bench bench = Bench.ofRecords(folder, 500, LENGTH);
    bench.sync(VERIFIED.withProfile(profile).withLookups(200)).close();
    for (int round = 0; round < 3; round++) {
      byte[] next = Arrays.copyOf(bench.content, bench.content.length + 5 * LENGTH);
      for (int change = 0; change < 40; change++) {
        next[next.length - 1 - random.nextInt(change < 9 ? 5 * LENGTH : next.length)]++;
      }
      bench.update(next);
      try (Wallet wallet = bench.open()) {
        bench.check(wallet, random.ints(40, 0, 500).toArray());
        bench.check(wallet, next.length / LENGTH - 1);
        assertThat(wallet.status().verified()).isTrue();
      }
    }
  }

  @Test
  void tagsAreTheDefaultWhereTheyAreSmallerThanTheHintsAndAChoiceIsKept() throws IOException {
    // 4,096 records have 2,048 hints, so tags and hints are level at 16 bytes.
    try (Wallet wallet =
        Bench.ofRecords(folder.resolve("a"), 4096, 16).sync(WalletOptions.defaults())) {
      assertThat(wallet.status().verified()).isFalse();
    }
    Bench bench = Bench.ofRecords(folder, 4096, 17);
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      assertThat(wallet.status().verified()).isTrue();
    }
    bench.sync(VERIFIED.withVerification(false)).close();
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      assertThat(wallet.status().verified()).isFalse();
    }
  }

  @Test
  void aServerCannotTakeTagsAwayByMakingThemDear() throws IOException {
    Bench bench = Bench.ofRecords(folder, 4096, 17);
    bench.sync(WalletOptions.defaults()).close();
    bench.update(new byte[16 * 4096 * 17]);
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      assertThat(wallet.status().verified()).isTrue();
    }
    Files.delete(bench.walletFile);
    try (Wallet wallet = bench.sync(WalletOptions.defaults())) {
      assertThat(wallet.status().verified()).isFalse();
    }
  }

  @Test
  void aCallerWhoAsksForTagsDoesNotGoWithout() throws IOException {
    Bench bench = new Bench(folder, "a\nb\n".getBytes(UTF_8), PackOptions.lines());
    bench.sync(VERIFIED.withVerification(false)).close();
    try (Wallet wallet = bench.open(bench.walletFile, VERIFIED)) {
      assertThatThrownBy(() -> wallet.find("a")).hasMessageContaining("without verification");
      wallet.topUp();
      assertThat(wallet.find("a").found()).isTrue();
    }
  }
}
