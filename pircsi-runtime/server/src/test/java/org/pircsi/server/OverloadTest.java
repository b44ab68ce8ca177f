package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.pircsi.server.Served.assertFinal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.server.http.HeapShares;

class OverloadTest {
  private static final String MEMORY = "pircsi_request_memory_bytes";

  @TempDir Path directory;
  private final Random random = new Random(1);

  @Test
  void refusesALongBodyFromItsHeadAlone() throws Exception {
    try (Served served = new Served(directory, 100, 8, options -> options);
        RawClient client = new RawClient(served.server.uri())) {
      int limit = new Limits(served.manifest).maxRequestLength();
      assertThat(client.post(limit + 1L).response().refusal()).isEqualTo("413 too-large");
      assertThat(served.metric(MEMORY)).isZero();
      assertFinal(
          Reason.REFUSED, "up to " + limit, () -> served.origin.answer(new byte[limit + 1]));
      Query[] batch = new Query[Limits.MAX_QUERIES + 1];
      Arrays.fill(batch, served.sums(random, 1, 1));
      assertFinal(Reason.REFUSED, "1025 queries", () -> served.origin.answer(served.frame(batch)));
    }
  }

  @Test
  void stalledUploadsHoldNoThreadAndOnlyWhatTheySent() throws Exception {
    List<RawClient> stalled = new ArrayList<>();
    try (Served served = new Served(directory, 100, 8, options -> options)) {
      for (int i = 40 + 4 * Runtime.getRuntime().availableProcessors(); i > 0; i--) {
        stalled.add(new RawClient(served.server.uri()).post(1 << 22).send("four"));
      }
      served.awaitMetric(MEMORY, 4 * stalled.size());
      served.assertAnswers(served.origin, served.sums(random, 2, 10));
      for (RawClient client : stalled) {
        client.close();
      }
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void silentAndDrippingUploadsAreEnded() throws Exception {
    try (Served served = new Served(directory, 100, 8, o -> o.idleTimeout(Duration.ofMillis(500)));
        RawClient silent = new RawClient(served.server.uri()).post(1000).send("a");
        RawClient dripping = new RawClient(served.server.uri()).post(1000)) {
      for (int sent = 0; sent < 900 && dripping.in.available() == 0; sent++) {
        dripping.send("a");
        Thread.sleep(50);
      }
      assertThat(dripping.response().refusal()).isEqualTo("408 too-slow");
      assertThat(silent.response().refusal()).isEqualTo("408 too-slow");
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void drippingClientsCannotHoldEveryConnection() throws Exception {
    Duration forEver = Duration.ofDays(1);
    try (Served served =
        new Served(directory, 100, 8, o -> o.maxConnections(8).idleTimeout(forEver))) {
      List<RawClient> slow = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        slow.add(new RawClient(served.server.uri()).post(1 << 20));
        slow.add(new RawClient(served.server.uri()).post(Integer.MAX_VALUE));
        slow.add(new RawClient(served.server.uri()).send("GET /"));
      }
      CompletableFuture<Boolean> healthy = CompletableFuture.supplyAsync(() -> isHealthy(served));
      while (!healthy.isDone()) {
        slow.forEach(OverloadTest::drip);
        Thread.sleep(50);
      }
      assertThat(healthy.get()).isTrue();
      for (RawClient client : slow) {
        client.close();
      }
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void aHeadThatNeverEndsIsDropped() throws Exception {
    try (Served served = new Served(directory, 100, 8, o -> o.idleTimeout(Duration.ofMillis(200)));
        RawClient client = new RawClient(served.server.uri()).send("GET /")) {
      int sent = 0;
      for (; sent < 1000 && drip(client); sent++) {
        Thread.sleep(20);
      }
      assertThat(sent).isLessThan(1000);
    }
  }

  @Test
  void everyHeapThatIsAcceptedHoldsAllItsShares() {
    assertFinal(Reason.INVALID_INPUT, "-Xmx32m", () -> new HeapShares(24 << 20, false));
    for (long heap = 28 << 20; heap < 1L << 40; heap += heap / 3) {
      HeapShares shares = new HeapShares(heap, true);
      assertThat(shares.maxConnections()).isGreaterThanOrEqualTo(4);
      assertThat(shares.forRequests() + shares.forPasses() + shares.maxConnections() * (256L << 10))
          .isLessThanOrEqualTo(heap - (16 << 20) - shares.preparers() * (8L << 20));
    }
  }

  /** Sends a byte, and says whether the connection is still open. */
  private static boolean drip(RawClient client) {
    try {
      client.send("a");
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  void largeUploadsLeaveMemoryForSmallOnes() throws Exception {
    int length = 2 << 20;
    try (Served served = new Served(directory, 100, 8, options -> options.requestMemory(4 << 20))) {
      try (RawClient hog = new RawClient(served.server.uri())) {
        hog.post(length).send(new byte[length - 1]);
        served.awaitMetric(MEMORY, length);
        assertThat(served.post(new byte[length]).refusal()).isEqualTo("503 busy");
        served.assertAnswers(served.origin, served.sums(random, 2, 10));
      }
      served.awaitMetric(MEMORY, 0);
      assertThat(served.post(new byte[length]).refusal()).isEqualTo("400 damaged");
    }
  }

  @Test
  void aRequestThatOnlyTheHeapRefusesNamesAHeapThatWillDo() throws Exception {
    long advised;
    try (Served served = new Served(directory, 100, 8, o -> o.requestMemory(1 << 20))) {
      for (int time = 0; time < 2; time++) {
        RawClient.Response refusal = served.post(new byte[6 << 20]);
        assertThat(refusal.refusal()).isEqualTo("413 too-large");
        assertThat(refusal.text()).contains("-Xmx");
      }
      assertThat(served.notices).singleElement().asString().contains("-Xmx");
      advised = Long.parseLong(served.notices.get(0).replaceAll("\\D", "")) << 20;
    }
    long atThatHeap = new HeapShares(advised, true).forRequests();
    try (Served served = new Served(directory, 100, 8, o -> o.requestMemory(atThatHeap))) {
      assertThat(served.post(new byte[6 << 20]).refusal()).isEqualTo("400 damaged");
    }
  }

  @Test
  void scansAreLimitedAndSmallQueriesPassThem() throws Exception {
    try (Served served = new Served(directory, 9000, 4096, options -> options.maxScans(1))) {
      byte[] scan = served.frame(served.everything());
      try (RawClient unread = new RawClient(served.server.uri()).post(scan.length).send(scan)) {
        assertThat(unread.responseHead().status()).isEqualTo(200);
        assertThatIOException()
            .isThrownBy(() -> served.origin.answer(scan))
            .withMessageContaining("limit of 1 scans");
        served.assertAnswers(served.origin, served.sums(random, 2, 50));
      }
      served.awaitMetric("pircsi_scans", 0);
      served.awaitMetric(MEMORY, 0);
      served.assertAnswers(served.origin, served.everything());
    }
  }

  @Test
  void aClientThatStopsReadingLosesItsPlace() throws Exception {
    try (Served served =
            new Served(directory, 9000, 4096, o -> o.idleTimeout(Duration.ofMillis(500)));
        RawClient unread = new RawClient(served.server.uri())) {
      byte[] scan = served.frame(served.everything());
      assertThat(unread.post(scan.length).send(scan).responseHead().status()).isEqualTo(200);
      served.awaitMetric("pircsi_requests_total{outcome=\"abandoned\",route=\"answer\"}", 1);
      assertThat(served.metric("pircsi_scans")).isZero();
    }
  }

  @Test
  void closingFinishesWhatIsUnderWay() throws Exception {
    try (Served served = new Served(directory, 4000, 4096, options -> options);
        RawClient client = new RawClient(served.server.uri())) {
      client.head("GET", "/v1/records/" + VersionTag.of(served.manifest)).responseHead();
      CompletableFuture<Void> closed = CompletableFuture.runAsync(served.server::close);
      while (isHealthy(served)) {
        Thread.sleep(5);
      }
      assertThat(Arrays.mismatch(client.in.readNBytes(4000 * 4096), served.records)).isEqualTo(-1);
      closed.get();
      served.server.join();
      assertThat(served.notices).isEmpty();
    }
  }

  private static boolean isHealthy(Served served) {
    try {
      return served.get("/v1/health").status() == 200;
    } catch (IOException e) {
      return false;
    }
  }
}
