package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletStatus;
import org.pircsi.format.origin.Origin;

/**
 * Files of format version 2, which every later build must open and spend. Never regenerate them.
 * Both wallets are pinned and have tags and columns, and the sparse one has been topped up by its
 * helper. Each followed the table to version 2, and ends in a batch that was never answered. The
 * table has since moved to version 3.
 */
class SecondFormatFixtureTest {
  @TempDir Path folder;
  private WatchedOrigin origin;

  @BeforeEach
  void serve() throws IOException {
    origin = new WatchedOrigin(Origin.open(Endpoint.of(copy("signed.db"))));
  }

  @ParameterizedTest
  @CsvSource({"sparse.wallet, 192, 200, true", "dense.wallet, 64, 32, false"})
  void wallets(String name, int hints, int lookups, boolean helped) throws IOException {
    try (Wallet wallet = open(name)) {
      WalletStatus status = wallet.status();
      assertThat(status.hintsLeft()).isEqualTo(hints);
      assertThat(status.pendingQueries()).isEqualTo(2);
      assertThat(status.verified()).isTrue();
      assertThat(status.publisher()).contains("9716fe82897b3083a8d947a85c2c3346");
      assertThat(status.helper().isPresent()).isEqualTo(helped);
      for (int number = 0; number < lookups; number++) {
        assertThat(wallet.find("key" + number).rows())
            .containsExactly(Map.of("key", "key" + number, "value", number == 3 ? "v3" : "v1"));
      }
      assertThat(origin.recordOffsets).isEmpty();
    }
  }

  @Test
  void witness() throws IOException {
    copy("2119fa885d3e4fdde1c5eb800d194a97.witness");
    try (Wallet wallet = open("dense.wallet")) {
      assertThatThrownBy(() -> wallet.find("key1")).hasMessageContaining("as /home/ada/my.wallet");
    }
  }

  private Wallet open(String name) throws IOException {
    return new Wallets(address -> origin)
        .open(copy(name), WalletOptions.defaults().withWitnessDirectory(folder));
  }

  private Path copy(String name) throws IOException {
    Path file = folder.resolve(name);
    try (InputStream in = getClass().getResourceAsStream("/fixtures/format2/" + name)) {
      Files.copy(in, file);
    }
    return file;
  }
}
