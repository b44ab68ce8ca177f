package org.pircsi.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.DifferenceWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.trust.SigningKeys;
import org.pircsi.store.PackOptions;
import org.pircsi.store.UpdateOptions;

/** A pinned wallet, and a mirror that alters what it serves. */
class PublisherTest {
  private static final PrivateKey KEY = SigningKeys.generate();
  private static final WalletOptions PINNED = pinning(KEY);

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void publish() throws IOException {
    bench = new Bench(folder, table("one"), PackOptions.table("key").withSigningKey(KEY));
    bench.updateOptions = UpdateOptions.defaults().withSigningKey(KEY);
  }

  @Test
  void itFollowsSignedUpdatesAndKeepsItsPin() throws IOException {
    bench.sync(PINNED.withLookups(1)).close();
    bench.update(table("two"));
    bench.update(table("six"));
    try (Wallet wallet = bench.open()) {
      assertThat(wallet.find("k0").rows()).containsExactly(Map.of("key", "k0", "value", "six"));
      wallet.topUp();
      assertThat(wallet.status().publisher()).contains(SigningKeys.publisherOf(KEY).fingerprint());
      assertThat(wallet.status().verified()).isTrue();
    }
  }

  @Test
  void aPinBringsTagsToAWalletThatHadDeclinedThem() {
    bench.sync(WalletOptions.defaults().withVerification(false)).close();
    try (Wallet wallet = bench.sync(PINNED)) {
      assertThat(wallet.status().verified()).isTrue();
    }
  }

  @Test
  void aMissingWrongOrForeignSignatureMakesNoHint() throws IOException {
    assertRefused(() -> bench.sync(pinning(SigningKeys.generate())), "is signed by the key");
    alter(Attachments.SIGNATURE, Optional.empty());
    assertRefused(() -> bench.sync(PINNED), "has no signature");

    Optional<byte[]> first = signature();
    bench.update(table("two"));
    alter(Attachments.SIGNATURE, first);
    assertRefused(() -> bench.sync(Bench.helped(PINNED)), "another manifest");

    Optional<byte[]> forged = signature();
    forged.orElseThrow()[50] ^= 1;
    alter(Attachments.SIGNATURE, forged);
    assertRefused(() -> bench.sync(PINNED), "not what its key signed");

    assertThat(bench.server.recordOffsets).isEmpty();
    assertThat(bench.helper.requests).isEmpty();
    assertThat(bench.walletFile).doesNotExist();
  }

  @Test
  void columnsCanBeNeitherHiddenNorAltered() {
    alter(Attachments.COLUMNS, Optional.empty());
    assertRefused(() -> bench.sync(PINNED), "columns");
    alter(Attachments.COLUMNS, Optional.of(new byte[9]));
    assertRefused(() -> bench.sync(PINNED), "columns");
  }

  @Test
  void aWellFormedDifferenceThatThePublisherDidNotSignPatchesNothing() throws IOException {
    Manifest from = bench.server.manifest();
    bench.sync(PINNED).close();
    byte[] saved = Files.readAllBytes(bench.walletFile);
    bench.update(table("two"));
    // It leads to the signed manifest, and leaves the records as they were.
    byte[] forged = new DifferenceWriter(from, bench.server.manifest()).finish();
    bench.server.alterDifference = honest -> forged;
    try (Wallet wallet = bench.open()) {
      assertRefused(wallet::catchUp, "difference from version 1");
      assertThat(bench.walletFile).hasBinaryContent(saved);
      assertRefused(() -> wallet.find("k0"), "difference from version 1");
      assertThat(wallet.status().database().version()).isEqualTo(1);

      bench.server.alterDifference = honest -> honest;
      assertThat(wallet.find("k0").values()).containsExactly("k0,two".getBytes(UTF_8));
    }
  }

  @Test
  void aSyncGoesBackOnlyOnPurpose() throws IOException {
    Origin lagging = bench.replica();
    bench.update(table("two"));
    for (WalletOptions options : new WalletOptions[] {WalletOptions.defaults(), PINNED}) {
      bench.server.origin = bench.helper.origin;
      bench.sync(options).close();
      byte[] saved = Files.readAllBytes(bench.walletFile);
      bench.server.origin = lagging;
      assertThatThrownBy(() -> bench.sync(options)).hasMessageContainingAll("older", "--replace");
      try (Wallet wallet = bench.open()) {
        assertThatThrownBy(wallet::topUp).hasMessageContaining("older");
      }
      assertThat(bench.walletFile).hasBinaryContent(saved);
      try (Wallet wallet = bench.sync(WalletOptions.defaults().withReplace(true))) {
        assertThat(wallet.find("k0").values()).containsExactly("k0,one".getBytes(UTF_8));
      }
    }
  }

  @Test
  void replacingTheDatabaseDoesNotLiftThePin() throws IOException {
    bench.sync(PINNED).close();
    bench.server.origin = Bench.ofRecords(folder.resolve("other"), 9, 9).server.origin;
    assertRefused(() -> bench.sync(WalletOptions.defaults().withReplace(true)), "no signature");
  }

  @Test
  void aCallerWhoNamesAPublisherDoesNotGoWithout() {
    bench.sync(WalletOptions.defaults()).close();
    try (Wallet wallet = bench.open(bench.walletFile, PINNED)) {
      assertThatThrownBy(() -> wallet.find("k0")).hasMessageContaining("that publisher");
    }
  }

  private Optional<byte[]> signature() throws IOException {
    try {
      return bench.server.origin.attachment(bench.server.manifest(), Attachments.SIGNATURE);
    } catch (StaleException e) {
      throw new AssertionError(e);
    }
  }

  private void alter(String attachment, Optional<byte[]> served) {
    bench.server.alterAttachment = (name, honest) -> name.equals(attachment) ? served : honest;
  }

  private static void assertRefused(Runnable action, String why) {
    assertThatThrownBy(action::run)
        .hasFieldOrPropertyWithValue("reason", Reason.WRONG_ANSWER)
        .hasMessageContainingAll("pinned", why);
  }

  private static WalletOptions pinning(PrivateKey key) {
    return WalletOptions.defaults().withPublisher(SigningKeys.publisherOf(key).toPem());
  }

  private static byte[] table(String firstValue) {
    String rest = IntStream.range(1, 3000).mapToObj(i -> "k" + i + ",v\n").collect(joining());
    return ("key,value\nk0," + firstValue + "\n" + rest).getBytes(UTF_8);
  }
}
