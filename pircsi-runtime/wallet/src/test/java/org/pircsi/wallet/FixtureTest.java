package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.format.origin.Origin;

/**
 * Wallets of format version 1, which every later build must open and spend. Never regenerate them.
 * A hint gives the right record only if its key still expands to the same support and coefficients,
 * so spending all of them pins the expansion as well as the frames.
 */
class FixtureTest {
  private static final int RECORD_COUNT = 2000;

  @TempDir Path folder;

  /**
   * Each was synced at version 1, used, and followed the database as it grew to version 2. So the
   * sparse snapshot has extras. A journal follows, which ends in a batch that was never answered.
   * The database has since moved to version 3.
   */
  @ParameterizedTest
  @CsvSource({"sparse.wallet, SPARSE, 100, 670, 10", "dense.wallet, DENSE, 20, 15, 2"})
  void records(String name, Profile profile, int planned, int hints, int pending)
      throws IOException {
    try (Wallet wallet = open(name, "records.db")) {
      WalletStatus status = wallet.status();
      assertThat(status.endpoint()).hasToString("http://127.0.0.1:33403");
      assertThat(status.profile()).isEqualTo(profile);
      assertThat(status.plannedLookups()).isEqualTo(planned);
      assertThat(status.hintsLeft()).isEqualTo(hints);
      assertThat(status.pendingQueries()).isEqualTo(pending);
      assertThat(status.database().version()).isEqualTo(2);

      Random random = new Random(1);
      for (int left = hints; left > 0; left -= 5) {
        int[] indices = random.ints(5, 0, RECORD_COUNT).toArray();
        indices[0] -= indices[0] % 100;
        assertThat(wallet.getAll(indices))
            .zipSatisfy(
                List.of(0, 1, 2, 3, 4),
                (record, i) -> assertThat(record).asString(UTF_8).isEqualTo(line(indices[i])));
      }
      assertThat(wallet.status().hintsLeft()).isZero();
    }
  }

  /** Its batch was refused as stale and then not answered, so it is pending in the snapshot. */
  @Test
  void table() throws IOException {
    try (Wallet wallet = open("table.wallet", "table.db")) {
      assertThat(wallet.status().pendingQueries()).isEqualTo(6);
      assertThat(wallet.status().lookupsLeft()).isEqualTo(268);
      for (int number = 0; number < 268; number++) {
        String row = "key" + number + (number == 3 ? ",v2" : ",v1");
        assertThat(wallet.find("KEY" + number).values())
            .map(value -> new String(value, UTF_8))
            .isEqualTo(number == 7 || number >= 200 ? List.of() : List.of(row));
      }
    }
  }

  @Test
  void aWalletMigratesAtItsFirstSaveWithItsPendingQueriesUnchanged() throws IOException {
    WatchedOrigin server = new WatchedOrigin(Origin.open(Endpoint.of(copy("records.db"))));
    Path file = copy("sparse.wallet");
    byte[] released = Files.readAllBytes(file);
    Wallets wallets = new Wallets(address -> server);
    WalletOptions options =
        WalletOptions.defaults()
            .withWitnessDirectory(folder)
            .withEndpoint(saved -> saved.withPatience(Duration.ZERO));
    wallets.open(file, options).close();
    assertThat(file).hasBinaryContent(released);

    server.beforeAnswer =
        () -> {
          throw new IOException("dropped");
        };
    try (Wallet wallet = wallets.open(file, options)) {
      assertThatThrownBy(() -> wallet.get(1)).hasMessageContaining("dropped");
    }
    assertThat(Files.readAllBytes(file)).startsWith("PIRW\2".getBytes(UTF_8));
    server.beforeAnswer = () -> {};
    try (Wallet wallet = wallets.open(file, options)) {
      assertThat(wallet.get(100)).asString(UTF_8).isEqualTo(line(100));
    }
    assertThat(server.requests.get(1)).isEqualTo(server.requests.get(0));
    assertThat(WatchedOrigin.queriesOf(server.requests.get(0)))
        .hasSize(10)
        .allMatch(HexFormat.of().formatHex(released)::contains);
  }

  private static String line(int index) {
    return String.format(Locale.ROOT, "%05d v%d\n", index, index % 100 == 0 ? 3 : 1);
  }

  private Wallet open(String wallet, String database) throws IOException {
    Endpoint local = Endpoint.of(copy(database));
    return Wallet.open(
        copy(wallet),
        WalletOptions.defaults()
            .withWitnessDirectory(folder.resolve("witnesses"))
            .withEndpoint(saved -> local));
  }

  private Path copy(String name) throws IOException {
    Path file = folder.resolve(name);
    try (InputStream in = getClass().getResourceAsStream("/fixtures/format1/" + name)) {
      Files.copy(in, file);
    }
    return file;
  }
}
