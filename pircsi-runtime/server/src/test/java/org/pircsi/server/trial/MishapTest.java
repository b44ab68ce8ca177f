package org.pircsi.server.trial;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.wire.Routes;

/** After each mishap the wallet still answers, and each of its hints is accounted for. */
@Timeout(300)
@DisabledOnOs(OS.WINDOWS)
class MishapTest {
  private static final Records RECORDS = new Records(1 << 14, 32);
  private static final int LOOKUPS = 500;

  @TempDir Path folder;
  private Site site;
  private int hints;

  @BeforeEach
  void sync() throws IOException {
    site = Site.of(folder, RECORDS);
    try (Wallet wallet = site.sync(LOOKUPS)) {
      hints = wallet.status().hintsLeft();
    }
  }

  @AfterEach
  void nothingIsLost() throws IOException {
    try (Site closing = site;
        Wallet wallet = closing.open()) {
      RECORDS.check(wallet, RECORDS.draw(new Random(1), 200, closing.version()));
      closing.assertEveryHintAccountedFor(wallet, hints);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lookup", "batch"})
  void theDiskFillsUnderTheJournal(String step) throws Exception {
    assertDiskFills(Files.size(site.walletFile) + 8192, nCopies(100, step));
    assertThat(site.proxy.transcript.distinctQueries()).as("queries that fitted").isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"catch-up", "top-up"})
  void theDiskFillsUnderASnapshot(String step) throws Exception {
    site.advance(RECORDS);
    byte[] before = Files.readAllBytes(site.walletFile);
    assertDiskFills(before.length / 2, List.of(step));
    assertThat(site.walletFile).hasBinaryContent(before);
  }

  @Test
  void aSecondProcessIsRefusedUntilTheFirstDies() throws Exception {
    byte[] before = Files.readAllBytes(site.walletFile);
    try (ClientProcess first = ClientProcess.start(site.walletFile, 0)) {
      first.begin(List.of("hold")).await("hold"::equals);
      assertFails(Reason.IN_USE, "is open in another process", site::open);
      assertFails(Reason.IN_USE, "is open in another process", () -> site.sync(LOOKUPS));
      assertThat(first.kill()).isTrue();
    }
    assertThat(site.walletFile).hasBinaryContent(before);
  }

  @Test
  void aRefusalWithinTheHoldingProcessKeepsOthersOut() throws Exception {
    try (Wallet holder = site.open();
        ClientProcess other = ClientProcess.start(site.walletFile, 0)) {
      assertFails(Reason.IN_USE, "is open in this process", site::open);
      assertThat(other.begin(List.of("lookup")).lines()).last().asString().startsWith("IN_USE: ");
      RECORDS.check(holder, 1);
    }
  }

  @Test
  void theServerHasAnotherDatabaseOfTheSameShape() throws Exception {
    try (Site other = Site.of(folder, RECORDS)) {
      other.advance(RECORDS);
      Endpoint wrong = Endpoint.of(other.server.uri());
      WalletOptions misled = WalletOptions.defaults().withEndpoint(saved -> wrong);
      assertFails(Reason.WRONG_DATABASE, "unchanged", () -> Wallet.sync(wrong, site.walletFile));
      try (Wallet wallet = Wallet.open(site.walletFile, misled)) {
        assertFails(Reason.WRONG_DATABASE, "unchanged", wallet::catchUp);
        assertFails(Reason.WRONG_DATABASE, "another database", () -> wallet.get(5));
        assertFails(Reason.WRONG_DATABASE, "another database", () -> wallet.get(6));
        assertThat(wallet.status().pendingQueries()).isOne();
        assertThat(wallet.status().hintsLeft()).isEqualTo(hints - 1);
      }
    }
  }

  @Test
  void aSyncThatIsCutAgainAndAgainDownloadsEachRecordOnce() {
    long intact = site.proxy.takeBytesDown();
    AtomicInteger streams = new AtomicInteger();
    site.proxy.tampering =
        (path, reply) -> {
          streams.addAndGet(path.startsWith(Routes.RECORDS) ? 1 : 0);
          return Arrays.copyOf(reply, Math.min(reply.length, 50_001));
        };
    site.sync(LOOKUPS).close();
    site.proxy.tampering = Proxy.Tampering.NONE;

    assertThat(streams).hasValueGreaterThan(10);
    assertThat(site.proxy.takeBytesDown()).isBetween(intact, intact + intact / 50);
  }

  private void assertDiskFills(long room, List<String> steps) throws Exception {
    try (ClientProcess client = ClientProcess.startWithFileLimit(site.walletFile, room)) {
      assertThat(client.begin(steps).lines())
          .last()
          .isEqualTo(
              "STORAGE: cannot write the wallet "
                  + site.walletFile.toRealPath()
                  + ": File too large");
    }
    assertThat(site.unfinishedSnapshots()).isEmpty();
  }

  private static void assertFails(Reason reason, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
