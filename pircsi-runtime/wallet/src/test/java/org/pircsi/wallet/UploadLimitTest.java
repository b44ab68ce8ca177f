package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.Request;

/** A proxy that answers 413 to a large request. */
class UploadLimitTest {
  @TempDir Path folder;
  private Bench bench;
  private final List<byte[]> passed = new ArrayList<>();

  @Test
  void theSameQueriesGoInSmallerRequestsCutByTheirLengthsAlone() throws IOException {
    bench = Bench.ofRecords(folder, 1 << 14, 8);
    bench.sync(WalletOptions.defaults().withLookups(9000)).close();
    limitTo(0);
    try (Wallet wallet = bench.open()) {
      assertThatThrownBy(() -> wallet.getAll(new Random(1).ints(100, 0, 1 << 14).toArray()))
          .hasFieldOrPropertyWithValue("reason", Reason.REFUSED);
    }
    List<String> saved = WatchedOrigin.queriesOf(bench.server.requests.get(0));

    limitTo(4000);
    try (Wallet wallet = bench.open()) {
      wallet.catchUp();
      List<List<String>> requests = passed.stream().map(WatchedOrigin::queriesOf).toList();
      assertThat(requests).hasSizeGreaterThan(1).isEqualTo(cutByHalving(saved, 4000));
      bench.check(wallet, new int[300]);
    }
  }

  /** A dense query is one long row, and the last sparse hints make full scans of many rows. */
  @ParameterizedTest
  @CsvSource({"DENSE,true", "DENSE,false", "SPARSE,true", "SPARSE,false"})
  void aQueryThatIsTooLargeAloneGoesInPieces(Profile profile, boolean verified) throws IOException {
    bench = Bench.ofRecords(folder, 2000, 9);
    WalletOptions options = WalletOptions.defaults().withLookups(5).withVerification(verified);
    try (Wallet wallet = bench.sync(options.withProfile(profile))) {
      wallet.getAll(new int[wallet.status().hintsLeft() - 5]);
      limitTo(600);
      bench.check(wallet, 1999, 7, 7);
      bench.check(wallet, 1000, 7);
    }
    assertThat(passed).hasSizeGreaterThan(5);
  }

  private void limitTo(int bytes) {
    bench.server.answerer =
        request -> {
          if (request.length > bytes) {
            throw TooLarge.error("413");
          }
          passed.add(request);
          return bench.server.origin.answer(request);
        };
  }

  /** What an onlooker would predict from the queries: fill the room, and halve it if refused. */
  private List<List<String>> cutByHalving(List<String> queries, int limit) throws IOException {
    List<List<String>> requests = new ArrayList<>();
    long room = Long.MAX_VALUE;
    for (int from = 0; from < queries.size(); ) {
      List<byte[]> taken = new ArrayList<>();
      long length = 0;
      for (int to = from; to < queries.size() && length + queries.get(to).length() / 2 <= room; ) {
        length += queries.get(to).length() / 2;
        taken.add(HexFormat.of().parseHex(queries.get(to++)));
      }
      if (Request.frame(bench.server.manifest(), taken).length > limit) {
        room = length / 2;
      } else {
        requests.add(queries.subList(from, from + taken.size()));
        from += taken.size();
      }
    }
    return requests;
  }
}
