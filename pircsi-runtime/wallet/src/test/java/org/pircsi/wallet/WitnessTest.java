package org.pircsi.wallet;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;

/** Copies, backups and moves of a wallet's file. */
class WitnessTest {
  @TempDir Path folder;
  private Bench bench;
  private Path copy;
  private final List<String> warnings = new ArrayList<>();
  private final WalletOptions options =
      WalletOptions.defaults()
          .withListener(
              new WalletListener() {
                @Override
                public void warning(String message) {
                  warnings.add(message);
                }
              });

  @BeforeEach
  void syncAndCopy() throws IOException {
    bench = Bench.ofRecords(folder, 2000, 8);
    bench.sync(options).close();
    copy = Files.copy(bench.walletFile, folder.resolve("copy"));
  }

  @Test
  void aRestoredBackupIsRefusedUntilItIsSyncedAgain() throws IOException {
    use(bench.walletFile, options);
    Files.copy(copy, bench.walletFile, REPLACE_EXISTING);
    assertRefused(bench.walletFile);
    assertThat(bench.walletFile).hasSameBinaryContentAs(copy);
    try (Wallet wallet = bench.open(bench.walletFile, options)) {
      wallet.topUp();
      assertThat(wallet.status().outdatedCopy()).isFalse();
      bench.check(wallet, 1);
    }
    assertRefused(copy);
    assertThat(warnings).isEmpty();
  }

  @Test
  void ofTwoOpenCopiesTheFirstToBeUsedGoesOn() {
    try (Wallet original = bench.open(bench.walletFile, options);
        Wallet copied = bench.open(copy, options)) {
      bench.check(copied, 1);
      assertThatThrownBy(() -> original.get(1)).hasMessageContaining("last as " + copy);
      assertThatThrownBy(() -> original.get(1)).hasFieldOrPropertyWithValue("reason", Reason.SPENT);
      bench.check(copied, 2);
    }
    assertThat(bench.server.requests).hasSize(2);
  }

  @Test
  void aMovedWalletKeepsWorkingAlsoAfterAStayOnAnotherMachine() throws IOException {
    use(bench.walletFile, options);
    Path moved = Files.move(bench.walletFile, folder.resolve("moved"));
    use(moved, options);
    assertThat(warnings).isEmpty();

    WalletOptions elsewhere = options.withWitnessDirectory(folder.resolve("another/machine"));
    use(moved, elsewhere);
    use(moved, elsewhere);
    use(moved, options);
    assertThat(warnings).singleElement().asString().contains("no record");
  }

  /** The first copy is then level with the witness, or ahead, and yet its queries reuse hints. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aCopyThatCrashedBeforeTheWitnessSawItIsRefusedOnceTheOtherIsUsed(int unseen) {
    bench.dropRequests();
    try (Wallet wallet = bench.open(copy, options.withWitnessDirectory(folder.resolve("lost")))) {
      assertThatThrownBy(() -> wallet.getAll(new int[unseen])).hasMessageContaining("dropped");
    }
    bench.answerRequests();
    use(bench.walletFile, options);
    assertRefused(copy);
  }

  @Test
  void withNoPlaceForAWitnessItGoesOnWithOneWarning() {
    use(bench.walletFile, options.withWitnessDirectory(copy.resolve("not-a-directory")));
    assertThat(warnings).singleElement().asString().contains("would not be noticed");
  }

  @Test
  void aDamagedWitnessIsStartedAgainWithOneWarning() throws IOException {
    try (Stream<Path> witnesses = Files.list(bench.witnesses)) {
      Files.writeString(witnesses.findFirst().orElseThrow(), "PIRV\1 and nonsense".repeat(99));
    }
    use(bench.walletFile, options);
    use(bench.walletFile, options);
    assertThat(warnings).hasSize(1);
    assertRefused(copy);
  }

  private void use(Path file, WalletOptions how) {
    try (Wallet wallet = bench.open(file, how)) {
      bench.check(wallet, 3);
      bench.check(wallet, 4);
    }
  }

  private void assertRefused(Path file) {
    bench.server.requests.clear();
    try (Wallet wallet = bench.open(file, options)) {
      assertThat(wallet.status().outdatedCopy()).isTrue();
      assertThatThrownBy(() -> wallet.get(1))
          .hasFieldOrPropertyWithValue("reason", Reason.SPENT)
          .hasMessageContainingAll("copy", "sync it again");
    }
    assertThat(bench.server.requests).isEmpty();
  }
}
