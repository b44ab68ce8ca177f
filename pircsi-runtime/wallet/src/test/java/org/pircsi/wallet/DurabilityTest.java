package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.store.PackOptions;
import org.pircsi.wallet.disk.WalletFile;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/** The rules that keep a hint from being used in two different queries. */
class DurabilityTest {
  private static final WalletOptions DEFAULTS = WalletOptions.defaults();

  @TempDir Path folder;

  @Test
  void theSpendIsOnDiskBeforeTheQueryLeavesAndTheSameBytesFollowACrash() throws IOException {
    Bench bench = Bench.ofRecords(folder, 5000, 16);
    Path atCrash = folder.resolve("at-crash");
    int hints;
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      hints = wallet.status().hintsLeft();
      bench.server.beforeAnswer = () -> Files.copy(bench.walletFile, atCrash);
      wallet.getAll(7, 7, 9);
    }
    bench.answerRequests();
    Files.write(bench.walletFile, Files.readAllBytes(atCrash));
    try (Wallet wallet = bench.open()) {
      assertThat(wallet.status().pendingQueries()).isEqualTo(3);
      assertThat(wallet.status().hintsLeft()).isEqualTo(hints - 3);
      assertThat(wallet.get(7)).isEqualTo(bench.record(7));
    }
    assertThat(bench.server.requests).hasSize(3);
    assertThat(bench.server.requests.get(1)).isEqualTo(bench.server.requests.get(0));
  }

  @Test
  void aRetrySendsTheSameBytes() throws IOException {
    Bench bench = Bench.ofRecords(folder, 5000, 16);
    AtomicInteger faults = new AtomicInteger(3);
    bench.server.beforeAnswer =
        () -> {
          if (faults.getAndDecrement() > 0) {
            throw new IOException("dropped");
          }
        };
    try (Wallet wallet =
        bench.sync(
            DEFAULTS.withEndpoint(endpoint -> endpoint.withPatience(Duration.ofMinutes(1))))) {
      assertThat(wallet.get(5)).isEqualTo(bench.record(5));
    }
    assertThat(bench.server.requests).hasSize(4).containsOnly(bench.server.requests.get(0));
  }

  @Test
  void noQueryLeavesWhileItsSpendCannotBeSaved() throws IOException {
    Bench bench = Bench.ofRecords(folder, 5000, 16);
    AtomicBoolean full = new AtomicBoolean(true);
    Ledger failing =
        new Ledger() {
          @Override
          public void save(WalletState state) {
            if (full.get()) {
              throw new PircsiException(Reason.STORAGE, "no space left");
            }
          }

          @Override
          public void noteSettled(WalletState state, List<byte[]> records) {}

          @Override
          public void invalidate() {}

          @Override
          public void close() {}
        };
    Link link = new Link(bench.endpoint, bench::originAt);
    WalletState state = new Sync(link, DEFAULTS, Optional.empty()).run(bench.endpoint);
    try (Wallet wallet = new HintWallet(state, failing, link, DEFAULTS)) {
      assertThatThrownBy(() -> wallet.get(1)).hasMessage("no space left");
      assertThatThrownBy(() -> wallet.get(2)).hasMessage("no space left");
      assertThat(bench.server.requests).isEmpty();
      full.set(false);
      assertThat(wallet.get(3)).isEqualTo(bench.record(3));
    }
  }

  @Test
  void anInterruptedThreadLosesNothing() throws IOException {
    Bench bench = Bench.ofRecords(folder, 5000, 16);
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> wallet.get(1)).isInstanceOf(PircsiException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(bench.server.requests).isEmpty();
      assertThat(wallet.get(2)).isEqualTo(bench.record(2));
      assertThatThrownBy(bench::open).hasFieldOrPropertyWithValue("reason", Reason.IN_USE);
    }
  }

  @Test
  void aRecordThatFailsItsSealIsAnErrorAndEntersNoHint() throws IOException {
    Bench bench = new Bench(folder, lines(3000).getBytes(UTF_8), PackOptions.lines());
    try (Wallet wallet = bench.sync(DEFAULTS.withVerification(false))) {
      bench.server.spoilRows((row, bytes) -> bytes[0] ^= 1);
      int[] demands = new int[100];
      assertThatThrownBy(() -> wallet.getAll(demands))
          .hasFieldOrPropertyWithValue("reason", Reason.WRONG_ANSWER);
      bench.server.spoilRows((row, bytes) -> {});
      // Each of these is checked, so a poisoned hint would be an error.
      List<byte[]> rest = wallet.getAll(new int[wallet.status().hintsLeft()]);
      assertThat(rest).containsOnly(rest.get(0));
      assertThat(bench.server.requests.get(1)).isEqualTo(bench.server.requests.get(0));
    }
  }

  @Test
  void aTornAppendIsDroppedAndAnyOtherDamageIsNamed() throws IOException {
    Bench bench = Bench.ofRecords(folder, 30, 3);
    try (Wallet wallet = bench.sync(DEFAULTS.withLookups(5))) {
      wallet.getAll(1, 1, 2);
    }
    byte[] before = Files.readAllBytes(bench.walletFile);
    int hints;
    try (Wallet wallet = bench.open()) {
      hints = wallet.status().hintsLeft();
      bench.dropRequests();
      assertThatThrownBy(() -> wallet.get(4)).isInstanceOf(PircsiException.class);
    }
    byte[] after = Files.readAllBytes(bench.walletFile);

    for (int length = before.length; length <= after.length; length++) {
      byte[] torn = Arrays.copyOf(after, length);
      System.arraycopy(before, 0, torn, 0, before.length);
      Files.write(bench.walletFile, torn);
      try (Wallet wallet = bench.open()) {
        assertThat(wallet.status().hintsLeft())
            .isEqualTo(length == after.length ? hints - 1 : hints);
      }
    }
    for (int position = 0; position < after.length; position++) {
      byte[] flipped = after.clone();
      flipped[position] ^= (byte) (1 << (position % 8));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(after, position))) {
        Files.write(bench.walletFile, damaged);
        assertThatThrownBy(() -> Wallet.open(bench.walletFile))
            .isInstanceOfSatisfying(
                PircsiException.class,
                e -> assertThat(e.reason()).isIn(Reason.DAMAGED, Reason.FORMAT_TOO_NEW));
        assertThat(bench.walletFile).hasBinaryContent(damaged);
      }
    }
  }

  @Test
  void theJournalIsFoldedIntoTheSnapshot() throws IOException {
    Bench bench = Bench.ofRecords(folder, 1 << 16, 8);
    List<Long> sizes = new ArrayList<>();
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      for (int batch = 0; batch < 40; batch++) {
        wallet.getAll(new int[100]);
        sizes.add(Files.size(bench.walletFile));
      }
    }
    assertThat(sizes).allSatisfy(size -> assertThat(size).isLessThan(600_000));
    try (Wallet wallet = bench.open()) {
      assertThat(wallet.status().hintsLeft()).isEqualTo(32 * 256 - 4000);
      assertThat(wallet.getAll(new int[500])).containsOnly(bench.record(0));
    }
  }

  @Test
  void oneHolderAtATimeUnderAnyName() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    Path link = folder.resolve("link");
    try (Wallet unused = bench.sync(DEFAULTS)) {
      Files.createSymbolicLink(link, bench.walletFile);
      assertThatThrownBy(() -> Wallet.open(link))
          .hasFieldOrPropertyWithValue("reason", Reason.IN_USE);
      assertThatThrownBy(() -> Wallet.sync(bench.endpoint, bench.walletFile))
          .hasFieldOrPropertyWithValue("reason", Reason.IN_USE);
    }
    Wallet.sync(bench.endpoint, link).close();
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aHardLinkIsRefusedBeforeItBecomesACopy() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    bench.sync(DEFAULTS).close();
    Path link = Files.createLink(folder.resolve("link"), bench.walletFile);
    assertThatThrownBy(() -> Wallet.open(link)).hasMessageContaining("hard link");
    Files.delete(link);
    bench.open().close();
  }

  @Test
  void aHolderStopsOnceItsLockOrItsFileIsTakenAway() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      Files.delete(folder.resolve("wallet.lock"));
      assertThatThrownBy(() -> wallet.get(1)).hasFieldOrPropertyWithValue("reason", Reason.IN_USE);
    }
    try (Wallet wallet = bench.open()) {
      Path moved = Files.move(bench.walletFile, folder.resolve("moved"));
      assertThatThrownBy(() -> Wallet.open(moved))
          .hasFieldOrPropertyWithValue("reason", Reason.IN_USE);
      assertThatThrownBy(() -> wallet.get(1)).hasMessageContaining("moved");
    }
    assertThat(bench.server.requests).isEmpty();
  }

  @Test
  void catchingUpLeavesNoCopyOfAWalletThatWasMovedOrLinkedMeanwhile() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    Path other = folder.resolve("other");
    try (Wallet wallet = bench.sync(DEFAULTS)) {
      byte[] changed = bench.content.clone();
      changed[0]++;
      bench.update(changed);

      Files.move(bench.walletFile, other);
      assertThatThrownBy(wallet::catchUp).hasMessageContaining("moved");
      assertThatThrownBy(() -> wallet.get(1)).hasMessageContaining("moved");
      assertThat(bench.walletFile).doesNotExist();

      Files.createLink(bench.walletFile, other);
      assertThatThrownBy(wallet::catchUp).hasMessageContaining("hard link");
      assertThat(Files.isSameFile(bench.walletFile, other)).isTrue();
      assertThat(bench.server.requests).isEmpty();

      Files.delete(other);
      assertThat(wallet.get(0)).isEqualTo(bench.record(0));
    }
  }

  @Test
  void aTopUpKeepsTheSizeAndProfileButNotTheKey() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    bench.sync(DEFAULTS.withProfile(Profile.DENSE).withLookups(9)).close();
    byte[] oldKey = keyOf(bench.walletFile);
    try (Wallet wallet = Wallet.sync(bench.endpoint, bench.walletFile)) {
      assertThat(wallet.status().profile()).isEqualTo(Profile.DENSE);
      assertThat(wallet.status().lookupsLeft()).isEqualTo(9);
    }
    assertThat(keyOf(bench.walletFile)).isNotEqualTo(oldKey);
  }

  @Test
  void anotherDatabaseOrAnotherFileIsRefusedWithNothingLost() throws IOException {
    Bench bench = Bench.ofRecords(folder, 100, 4);
    Endpoint other = Bench.ofRecords(folder.resolve("other"), 100, 4).endpoint;
    bench.sync(DEFAULTS).close();
    byte[] saved = Files.readAllBytes(bench.walletFile);
    assertThatThrownBy(() -> Wallet.sync(other, bench.walletFile))
        .hasFieldOrPropertyWithValue("reason", Reason.WRONG_DATABASE);
    assertThat(bench.walletFile).hasBinaryContent(saved);
    assertThatThrownBy(() -> Wallet.sync(other, bench.input)).hasMessageContaining("left as it is");
    assertThat(bench.input).hasBinaryContent(bench.content);

    try (Wallet wallet = Wallet.open(bench.walletFile, DEFAULTS.withEndpoint(unused -> other))) {
      assertThatThrownBy(() -> wallet.get(3))
          .hasFieldOrPropertyWithValue("reason", Reason.WRONG_DATABASE);
    }
    try (Wallet wallet = Wallet.open(bench.walletFile)) {
      assertThat(wallet.get(3)).isEqualTo(bench.record(3));
    }
  }

  @Test
  void onlyTheOwnerCanReadTheWalletAndNothingPrintsItsSecrets() throws IOException {
    Bench bench = Bench.ofRecords(folder, 5000, 4);
    try (Wallet wallet = Wallet.sync(bench.endpoint.withToken("hush-hush"), bench.walletFile)) {
      assertThat(wallet.status().toString()).doesNotContain("hush-hush");
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(bench.walletFile)))
        .isEqualTo("rw-------");
    assertThat(new String(Files.readAllBytes(bench.walletFile), UTF_8)).doesNotContain("hush-hush");

    bench.dropRequests();
    try (Wallet wallet = bench.open()) {
      assertThatThrownBy(() -> wallet.get(4321)).message().doesNotContainPattern("\\b4321\\b");
    }
    try (WalletFile file = WalletFile.lock(bench.walletFile, true, DEFAULTS)) {
      WalletState state = file.load();
      assertThat(
              List.of(
                  state.setup(),
                  state.setup().key(),
                  state.pending().get(0),
                  state.pending().get(0).decoding()))
          .allSatisfy(secret -> assertThat(secret.toString()).matches("\\w+\\[secret]"));
    }
  }

  private static byte[] keyOf(Path wallet) {
    try (WalletFile file = WalletFile.lock(wallet, true, DEFAULTS)) {
      return file.summary().orElseThrow().setup().key().secret();
    }
  }

  private static String lines(int count) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < count; i++) {
      lines.append("key").append(i).append('\n');
    }
    return lines.toString();
  }
}
