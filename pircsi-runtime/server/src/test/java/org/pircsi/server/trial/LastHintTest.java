package org.pircsi.server.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;

/** A default wallet stays small and answers rightly, from its first hint to its last. */
class LastHintTest {
  private static final Records RECORDS = new Records(Site.FULL_SIZE ? 1 << 20 : 1 << 14, 256);

  /** 4% at 2^20 records, tags aside. A wallet grows with the square root of their number. */
  private static final double LARGEST_SHARE = 0.04 * Math.sqrt(0x1p20 / RECORDS.count());

  /** At full size each case takes minutes, in which client and server wait for each other. */
  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest(name = "among {0} indices")
  @ValueSource(ints = {Integer.MAX_VALUE, 3})
  void everyHintIsSpent(int variety, @TempDir Path folder) throws IOException {
    List<String> used = new ArrayList<>();
    WalletListener listener =
        new WalletListener() {
          @Override
          public void answered(List<String> protocols, long bytesUp, long bytesDown) {
            used.addAll(protocols);
          }
        };
    WalletOptions options = WalletOptions.defaults().withListener(listener);
    Random random = new Random(variety);
    try (Site site = Site.of(folder, RECORDS);
        Wallet wallet = Wallet.sync(Site.patient(site.server.uri()), site.walletFile, options)) {
      int hints = wallet.status().hintsLeft();
      long fresh = Files.size(site.walletFile);
      long largest = fresh;
      for (int left = hints; left > 0; left = wallet.status().hintsLeft()) {
        int size = Math.min(left, 1 + random.nextInt(32));
        RECORDS.check(wallet, random.ints(size, 0, Math.min(variety, RECORDS.count())).toArray());
        largest = Math.max(largest, Files.size(site.walletFile));
      }

      double databaseBytes = (double) RECORDS.count() * RECORDS.length();
      int planned = wallet.status().plannedLookups();
      Site.report(
          "%d hints, %d full scans, %d of them in the %d planned lookups;"
              + " the file is %.2f%% of the database when fresh and %.2f%% at most",
          hints,
          Collections.frequency(used, "rp"),
          Collections.frequency(used.subList(0, planned), "rp"),
          planned,
          100 * fresh / databaseBytes,
          100 * largest / databaseBytes);
      long tags = wallet.status().verified() ? (long) Long.BYTES * RECORDS.count() : 0;
      assertThat((double) (largest - tags) / databaseBytes).isLessThanOrEqualTo(LARGEST_SHARE);
      assertThat(used).hasSize(hints).containsOnly("model2-disjoint", "rp");
      assertThat(Collections.frequency(used.subList(0, planned), "rp")).isLessThan(planned / 200);
      assertThatThrownBy(() -> wallet.get(0)).hasMessageContaining("top it up");
    }
  }
}
