package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.store.PackOptions;
import org.pircsi.wallet.make.HelperWork;

/** A wallet whose hints come from a helper. */
class HelperTest {
  @TempDir Path folder;
  private final Random random = new Random(6);
  private final List<String> warnings = new ArrayList<>();
  private final WalletOptions helped =
      Bench.helped(WalletOptions.defaults())
          .withListener(
              new WalletListener() {
                @Override
                public void warning(String message) {
                  warnings.add(message);
                }
              });

  @ParameterizedTest
  @CsvSource({
    "SPARSE,1,1,true",
    "SPARSE,3000,33,true",
    "SPARSE,70000,3,true",
    "SPARSE,900,8,false",
    "DENSE,2,9,true",
    "DENSE,500,13,false"
  })
  void itNeverStreamsAndNeverRunsOut(Profile profile, int count, int length, boolean verified)
      throws IOException, StaleException {
    Bench bench = Bench.ofRecords(folder, count, length);
    bench.sync(helped.withProfile(profile).withLookups(40).withVerification(verified)).close();
    for (int size : new int[] {1, 19, 1, 70, 1100, 5}) {
      try (Wallet wallet = bench.open()) {
        bench.check(wallet, random.ints(size, 0, size % 2 == 0 ? count : 1).toArray());
        assertThat(wallet.status().plannedLookupsLeft()).isGreaterThanOrEqualTo(20);
        assertThat(wallet.status().helper().orElseThrow().uri()).isEqualTo(Bench.HELPER.uri());
      }
    }
    assertThat(bench.server.recordOffsets).isEmpty();
    int next = 0;
    for (byte[] bytes : bench.helper.requests) {
      HintRequest request = HintRequest.parse(bytes, bench.server.manifest());
      assertThat(request.first()).isEqualTo(next);
      assertThat(request.tags()).isEqualTo(verified && next == 0);
      assertThat(bench.server.requests).noneMatch(sent -> hex(sent).contains(hex(request.key())));
      next += request.count();
    }
  }

  @Test
  void aHelperThatIsDownLosesNoHint() throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    try (Wallet wallet = bench.sync(helped.withLookups(64))) {
      int hints = wallet.status().hintsLeft();
      bench.helper.beforeAnswer =
          () -> {
            throw new IOException("connection refused");
          };
      assertThatThrownBy(() -> wallet.getAll(new int[hints + 1]))
          .hasFieldOrPropertyWithValue("reason", Reason.EXHAUSTED)
          .hasMessageContainingAll("helper", "connection refused");
      assertThat(bench.server.requests).isEmpty();

      bench.check(wallet, new int[40]);
      bench.check(wallet, 1);
      assertThat(wallet.status().hintsLeft()).isEqualTo(hints - 41);
      assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("helper"));

      bench.helper.beforeAnswer = () -> {};
      bench.check(wallet, new int[hints + 1]);
    }
  }

  @Test
  void aHelperWithAnotherDatabaseOrVersionLeavesTheWalletAsItWas() throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    Origin first = bench.replica();
    bench.update(changed(bench.content));
    Origin second = bench.replica();
    bench.sync(helped).close();
    byte[] saved = Files.readAllBytes(bench.walletFile);
    bench.update(changed(bench.content));
    bench.server.origin = second;

    assertThatThrownBy(() -> bench.sync(helped))
        .hasMessageContainingAll("helper", "has version 3", "only 2");
    bench.helper.origin = first;
    assertThatThrownBy(() -> bench.sync(helped))
        .hasMessageContainingAll("helper", "version 2 is not there yet");
    bench.helper.origin = Bench.ofRecords(folder.resolve("other"), 400, 8).server.origin;
    assertThatThrownBy(() -> bench.sync(helped))
        .hasFieldOrPropertyWithValue("reason", Reason.WRONG_DATABASE)
        .hasMessageContainingAll("helper", "another database");
    assertThat(bench.walletFile).hasBinaryContent(saved);
  }

  @Test
  void aTopUpWaitsForTheServerToReachTheHelpersVersion() throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    try (Wallet wallet = bench.sync(helped.withLookups(4))) {
      Origin old = bench.replica();
      bench.update(changed(bench.content));
      bench.server.origin = old;
      wallet.getAll(1, 2, 3);
      assertThat(warnings).singleElement().asString().contains("has version 2");

      bench.server.origin = bench.helper.origin;
      bench.check(wallet, new int[500]);
      assertThat(wallet.status().database().version()).isEqualTo(2);
    }
  }

  @Test
  void aNewLayoutIsFollowedByASyncThroughTheHelper() throws IOException {
    Bench bench = new Bench(folder, keys(100), PackOptions.lines());
    try (Wallet wallet = bench.sync(helped)) {
      bench.update(keys(20_000));
      assertThat(wallet.find("key19999").found()).isTrue();
    }
    assertThat(bench.server.recordOffsets).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"7,true", "399,false"})
  void anIndexThatASyncOnTheWayLosesIsAskedForAllTheSame(int index, boolean survives)
      throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    try (Wallet wallet = bench.sync(helped)) {
      bench.update(Arrays.copyOf(bench.content, 200 * 8));
      if (survives) {
        bench.check(wallet, index);
      } else {
        assertThatThrownBy(() -> wallet.get(index)).hasMessageContaining("indices 0 to 199");
      }
    }
    assertThat(bench.server.requests).hasSize(2);
  }

  @Test
  void aHelperShortOfMemoryIsAskedForFewerAtATime() throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    bench.helper.hintMaker =
        request -> {
          if (HintRequest.parse(request, bench.helper.manifest()).count() > 100) {
            throw TooLarge.error("too many");
          }
          return bench.helper.makeHints(request);
        };
    try (Wallet wallet = bench.sync(helped.withVerification(true))) {
      bench.check(wallet, random.ints(700, 0, 400).toArray());
    }
  }

  @Test
  void aDamagedReplyMakesNoWallet() throws IOException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    bench.helper.hintMaker =
        request -> {
          byte[] reply = bench.helper.makeHints(request).readAllBytes();
          reply[reply.length / 2] ^= 1;
          return new ByteArrayInputStream(reply);
        };
    assertThatThrownBy(() -> bench.sync(helped)).hasMessageContaining("checksum");
    assertThat(bench.walletFile).doesNotExist();
  }

  @Test
  void aHelperBoundsItsWorkAndStatesItsLength() throws IOException, StaleException {
    Bench bench = Bench.ofRecords(folder, 400, 8);
    Manifest version = bench.server.manifest();
    byte[] most = new HintRequest(version, new byte[32], 0, 2, 0, 128, true).frame();
    assertThat(bench.helper.makeHints(most).readAllBytes())
        .hasSize((int) new HelperWork().parse(most, version).replyLength());
    byte[] more = new HintRequest(version, new byte[32], 0, 2, 0, 129, true).frame();
    assertThatThrownBy(() -> new HelperWork().parse(more, version))
        .hasFieldOrPropertyWithValue("reason", Reason.REFUSED);
    byte[] later = new HintRequest(version, new byte[32], 200, 2, 0, 1, true).frame();
    assertThatThrownBy(() -> new HelperWork().parse(later, version))
        .hasMessageContaining("upgrade");
  }

  /** These origins are names only: the bench answers all of them in this process. */
  @ParameterizedTest
  @CsvSource({
    "https://a.invalid, http://b.invalid, needs https",
    "https://a.invalid, http://127.0.0.1.b.invalid, needs https",
    "https://a.invalid, http://localhost.:8080, needs https",
    "https://a.invalid, file:///some.db, is a server",
    "https://a.invalid/x, https://A.invalid.:443/y, both the server and the helper",
    "http://a.invalid, http://a.invalid, both the server and the helper",
    "http://a.invalid, https://a.invalid:8443, both the server and the helper",
    "http://127.0.0.1:8080, http://localhost:8080, both the server and the helper",
    "http://[::1]:8080, http://127.0.0.2:8080, both the server and the helper"
  })
  void theKeyGoesNeitherInTheClearNorToTheServer(String server, String helper, String why)
      throws IOException {
    Bench bench = Bench.ofRecords(folder, 10, 8);
    WalletOptions options =
        WalletOptions.defaults()
            .withEndpoint(saved -> Endpoint.of(server))
            .withHelper(Endpoint.of(helper));
    assertThatThrownBy(() -> bench.sync(options)).hasMessageContaining(why);
    assertThat(bench.server.requests).isEmpty();
  }

  @Test
  void noQueryEverGoesToTheHelper() throws IOException {
    Bench bench = Bench.ofRecords(folder, 10, 8);
    bench.sync(helped).close();
    bench.helper.requests.clear();
    WalletOptions redirected = WalletOptions.defaults().withEndpoint(saved -> Bench.HELPER);
    try (Wallet wallet = bench.open(bench.walletFile, redirected)) {
      assertThatThrownBy(() -> wallet.get(1))
          .hasMessageContaining("both the server and the helper");
    }
    assertThat(bench.helper.requests).isEmpty();
  }

  @Test
  void theHelperIsRememberedWithoutItsTokenUntilItIsDropped() throws IOException {
    Bench bench = Bench.ofRecords(folder, 10, 8);
    bench.sync(WalletOptions.defaults().withHelper(Bench.HELPER.withToken("hush-hush"))).close();
    assertThat(new String(Files.readAllBytes(bench.walletFile), UTF_8)).doesNotContain("hush-hush");
    bench.sync(WalletOptions.defaults()).close();
    assertThat(bench.server.recordOffsets).isEmpty();
    try (Wallet wallet = bench.sync(WalletOptions.defaults().withoutHelper())) {
      assertThat(wallet.status().helper()).isEmpty();
      assertThat(bench.server.recordOffsets).hasSize(1);
    }
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  private static byte[] changed(byte[] content) {
    byte[] next = content.clone();
    next[0]++;
    return next;
  }

  private static byte[] keys(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "key" + i + "\n")
        .collect(joining())
        .getBytes(UTF_8);
  }
}
