package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.server.Served.assertFinal;
import static org.pircsi.server.StripeClient.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

/** A scheme's state through restarts, damage, neighbours and updates. */
class PreparingTest {
  private static final int PARTS = 4;
  private static final String VERSION = "pircsi_scheme_version{scheme=\"stripe\"}";

  @TempDir Path directory;
  private final StripeScheme scheme = new StripeScheme();
  private final CountDownLatch gate = new CountDownLatch(1);
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private Served served;

  @BeforeEach
  void serve() throws IOException {
    served = new Served(directory, 100, PARTS, options -> options.scheme(scheme));
    assertThat(scheme.prepared).hasValue(PARTS);
  }

  @AfterEach
  void stop() {
    gate.countDown();
    served.close();
    System.clearProperty("pircsi.threads");
  }

  @Test
  void aRestartUsesWhatWasSaved() throws Exception {
    assertThat(partsPreparedBy(new StripeScheme())).isZero();
    assertThat(notices).isEmpty();
  }

  @Test
  void aStateThatIsDamagedCutOrAnothersIsMadeAgain() throws Exception {
    List<Path> states = states();
    byte[] good = Files.readAllBytes(states.get(0));
    for (int at : new int[] {0, 99, 100, 110, good.length - 1}) {
      byte[] bad = good.clone();
      bad[at] ^= 1;
      replace(states.get(0), bad);
      assertThat(partsPreparedBy(new StripeScheme())).isEqualTo(1);
    }
    replace(states.get(1), good);
    replace(states.get(2), Arrays.copyOf(Files.readAllBytes(states.get(2)), 50));
    assertThat(partsPreparedBy(new StripeScheme())).isEqualTo(2);
    assertThat(notices).anyMatch(line -> line.contains("damaged"));
    assertThat(states.get(0)).hasBinaryContent(good);
  }

  @Test
  void workThatWasCutShortGoesOnFromItsFinishedParts() throws Exception {
    System.setProperty("pircsi.threads", "1");
    Path first = states().get(0);
    for (Path state : states()) {
      Files.delete(state);
    }
    StripeScheme failing = new StripeScheme();
    failing.beforePreparing = part -> assertThat(part).isLessThan(2);
    assertFinal(Reason.PLUGIN, "stripe failed to prepare", () -> partsPreparedBy(failing));
    assertThat(states()).hasSize(2);
    Files.createFile(first.resolveSibling("." + first.getFileName() + ".0123456789abcdef.tmp"));
    Path notOurs = Files.createFile(first.resolveSibling("notes"));
    assertThat(partsPreparedBy(new StripeScheme())).isEqualTo(2);
    assertThat(states()).hasSize(PARTS + 1).contains(notOurs);
  }

  @Test
  void anotherBuildOfThePluginPreparesAnewAndTheOldOneGoesOn() throws Exception {
    List<Path> before = states();
    assertThat(partsPreparedBy(new StripeScheme() {})).isEqualTo(PARTS);
    assertThat(states()).hasSize(PARTS).doesNotContainAnyElementsOf(before);
    StripeClient.of(served).assertAnswers(3);
  }

  @Test
  void twoServersOnOneFilePrepareOnce() throws Exception {
    StripeScheme second = new StripeScheme();
    try (PircsiServer other = builder(second).start()) {
      scheme.prepared.set(0);
      scheme.beforePreparing = part -> StripeClient.pass(gate);
      second.beforePreparing = scheme.beforePreparing;
      byte[] next = records(2);
      Manifest version = served.update(next);
      await(() -> (served.notices + " " + notices).contains("waiting for another server"));
      gate.countDown();
      served.awaitMetric(VERSION, 2);
      await(() -> notices.contains("stripe now answers version 2"));
      assertThat(scheme.prepared.get() + second.prepared.get()).isEqualTo(PARTS);
      new StripeClient(other.uri(), version, next).assertAnswers(1);
      new StripeClient(served.server.uri(), version, next).assertAnswers(1);
    }
  }

  @Test
  void aDirectoryThatCannotBeMadeIsAnErrorOnlyIfItWasAskedFor() throws Exception {
    Path copy = Files.copy(served.file, directory.resolve("copy"));
    // Permissions would not stop root.
    Path obstacle = Files.createFile(directory.resolve("copy.prepared"));
    PircsiServer.Builder builder = PircsiServer.builder(copy).scheme(scheme).notices(notices::add);
    try (PircsiServer server = builder.start()) {
      new StripeClient(server.uri(), served.manifest, served.records).assertAnswers(8);
      assertThat(notices.get(0)).contains("copy.prepared", "--prepared");
    }
    assertFinal(Reason.STORAGE, "cannot write prepared state", builder.preparedIn(obstacle)::start);
    builder.preparedIn(directory.resolve("elsewhere")).start().close();
    assertThat(directory.resolve("elsewhere/copy.prepared/stripe")).isNotEmptyDirectory();
  }

  @Test
  void progressRisesToItsTotalAndATakenPortComesFirst() throws Exception {
    List<Long> done = new ArrayList<>();
    PircsiServer.Builder builder =
        builder(new StripeScheme())
            .preparedIn(directory)
            .progress((task, bytes, total) -> done.add(100 * bytes / total));
    assertFinal(
        Reason.IN_USE, "choose another port", builder.port(served.server.uri().getPort())::start);
    assertThat(done).isEmpty();
    System.setProperty("pircsi.threads", "1");
    builder.port(0).start().close();
    assertThat(done).containsExactly(0L, 25L, 50L, 75L, 100L);
  }

  @Test
  void theOldVersionAnswersUntilTheNewOneIsReady() throws Exception {
    StripeClient old = StripeClient.of(served);
    scheme.beforePreparing = part -> StripeClient.pass(gate);
    byte[] next = records(2);
    StripeClient fresh = new StripeClient(served.server.uri(), served.update(next), next);
    await(() -> served.notices.contains("preparing stripe for version 2"));

    old.assertAnswers(4);
    assertThat(fresh.post(fresh.frame(4)).refusal()).isEqualTo("503 behind");
    RawClient.Response manifest = served.get("/v1/manifest");
    assertThat(manifest.body()).isEqualTo(fresh.version().encode());
    String oldTag = VersionTag.of(served.manifest).toString();
    assertThat(manifest.headers()).containsEntry("Pircsi-Schemes", "stripe=" + oldTag);
    assertThat(served.get("/v1/schemes/stripe/manifest").body())
        .isEqualTo(served.manifest.encode());
    String attachment = "/v1/attachments/" + oldTag + "/columns";
    assertThat(served.get(attachment).refusal()).isEqualTo("404 no-route");
    assertThat(served.ask(served.origin, fresh.version(), served.everything())).isEqualTo(next);

    gate.countDown();
    await(() -> served.notices.contains("stripe now answers version 2"));
    fresh.assertAnswers(4);
    RawClient.Response stale = old.post(old.frame(4));
    assertThat(stale.refusal()).isEqualTo("409 stale");
    assertThat(stale.headers()).containsEntry("Pircsi-Version", "2");
    assertThat(served.get(attachment).refusal()).isEqualTo("409 stale");
    assertThat(states()).hasSize(PARTS).allMatch(state -> state.toString().contains("-2-"));
  }

  @Test
  void aDatabaseThatIsPackedAnewIsBehindAndNotWrong() throws Exception {
    scheme.beforePreparing = part -> StripeClient.pass(gate);
    byte[] next = records(3);
    Path other = directory.resolve("other");
    Path input = Files.write(directory.resolve("input"), next);
    Packer.pack(input, other, PackOptions.records(PARTS), PackListener.SILENT);
    StripeClient fresh =
        new StripeClient(served.server.uri(), (Manifest) Packer.describe(other), next);
    assertThat(fresh.post(fresh.frame(4)).refusal()).isEqualTo("404 wrong-database");
    Files.move(other, served.file, StandardCopyOption.ATOMIC_MOVE);
    assertThat(fresh.post(fresh.frame(4)).refusal()).isEqualTo("503 behind");
    gate.countDown();
    await(() -> served.notices.contains("stripe now answers version 1"));
    fresh.assertAnswers(4);
    assertThat(states()).hasSize(PARTS);
  }

  @Test
  void aFailureToPrepareKeepsTheOldVersionAndIsTriedAgain() throws Exception {
    scheme.beforePreparing = part -> assertThat(part).isNegative();
    served.update(records(2));
    await(() -> served.notices.toString().contains("stripe is not ready for version 2"));
    StripeClient.of(served).assertAnswers(4);
    scheme.beforePreparing = part -> {};
    served.awaitMetric(VERSION, 2);
  }

  @Test
  void aFileThatIsWrittenOverNeverGivesAWrongAnswer() throws Exception {
    Path copy = Files.copy(served.file, directory.resolve("copy"));
    byte[] next = records(2);
    Packer.update(copy, Files.write(directory.resolve("input"), next), PackListener.SILENT);
    scheme.beforePreparing = part -> StripeClient.pass(gate);
    Files.write(served.file, Files.readAllBytes(copy));
    StripeClient old = StripeClient.of(served);
    assertThat(old.post(old.frame(4)).refusal()).isEqualTo("503 busy");
    assertThat(served.get("/v1/health").status()).isEqualTo(503);
    gate.countDown();
    served.awaitMetric(VERSION, 2);
    new StripeClient(served.server.uri(), (Manifest) Packer.describe(copy), next).assertAnswers(4);
  }

  @Test
  void closingDoesNotWaitForPreparing() throws Exception {
    scheme.beforePreparing = part -> StripeClient.pass(gate);
    served.update(records(2));
    await(() -> served.notices.contains("preparing stripe for version 2"));
    CompletableFuture.runAsync(served::close).get();
    await(() -> states().size() == PARTS);
    assertThat(served.notices).noneMatch(line -> line.contains("not ready"));
  }

  private int partsPreparedBy(StripeScheme plugin) throws IOException {
    try (PircsiServer server = builder(plugin).start()) {
      new StripeClient(server.uri(), served.manifest, served.records).assertAnswers(0, 99);
    }
    return plugin.prepared.get();
  }

  private PircsiServer.Builder builder(StripeScheme plugin) {
    return PircsiServer.builder(served.file).scheme(plugin).notices(notices::add);
  }

  private List<Path> states() throws IOException {
    try (Stream<Path> files = Files.list(served.file.resolveSibling("db.prepared/stripe"))) {
      return files.filter(file -> !file.endsWith("lock")).sorted().toList();
    }
  }

  /** The first server has the old file mapped. */
  private static void replace(Path file, byte[] bytes) throws IOException {
    Files.delete(file);
    Files.write(file, bytes);
  }

  private static byte[] records(long seed) {
    byte[] records = new byte[100 * PARTS];
    new Random(seed).nextBytes(records);
    return records;
  }
}
