package org.pircsi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.server.StripeClient.await;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.wire.VersionTag;

class SchemeRouteTest {
  private static final String WAITING = "pircsi_scheme_waiting_queries";
  private static final String MEMORY = "pircsi_request_memory_bytes";
  private static final int[] FULL_PASS = IntStream.range(0, 64).toArray();

  @TempDir Path directory;
  private final StripeScheme scheme = new StripeScheme();
  private final CountDownLatch gate = new CountDownLatch(1);

  @AfterEach
  void restore() {
    gate.countDown();
    System.clearProperty("pircsi.threads");
  }

  @Test
  void answersInOrderAndSaysWhatItServes() throws Exception {
    try (Served served = new Served(directory, 100, 5, o -> o.scheme(scheme).scheme(scheme))) {
      StripeClient.of(served).assertAnswers(99, 0, 7, 7);
      StripeClient.of(served).assertAnswers(FULL_PASS);
      assertThat(served.get("/v1/manifest").headers())
          .containsEntry("Pircsi-Schemes", "stripe=" + VersionTag.of(served.manifest));
      assertThat(served.get("/v1/schemes/stripe/manifest").body())
          .isEqualTo(served.manifest.encode());
      RawClient.Response other = served.get("/v1/schemes/other/manifest");
      assertThat(other.refusal()).isEqualTo("404 no-route");
      assertThat(other.text()).contains("only stripe", "--scheme other");
      assertThat(served.metric("pircsi_scheme_queries_total{scheme=\"stripe\"}")).isEqualTo(68);
      assertThat(served.metric("pircsi_scheme_version{scheme=\"stripe\"}")).isEqualTo(1);
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void aBadRequestIsRefusedBeforeAnyPass() throws Exception {
    try (Served served = new Served(directory, 100, 2, o -> o.scheme(scheme));
        RawClient huge = new RawClient(served.server.uri())) {
      StripeClient client = StripeClient.of(served);
      byte[] good = client.frame(1);
      byte[] head = Arrays.copyOf(good, good.length - 16 - 4 - 1);
      assertThat(client.post(Arrays.copyOf(good, 40)).refusal()).isEqualTo("400 damaged");
      assertThat(client.post(new byte[0]).refusal()).isEqualTo("400 damaged");
      assertThat(client.post(sealed(head, 0, 0)).refusal()).isEqualTo("400 malformed");
      assertThat(client.post(sealed(head, 2, 7)).text()).contains("queries of 4 bytes each");
      assertThat(client.post(sealed(head, 65, 260)).refusal()).isEqualTo("413 too-large");
      assertThat(client.post(served.frame(served.everything())).refusal())
          .isEqualTo("400 malformed");
      huge.head("POST", StripeClient.PATH, "Content-Length: " + (5 << 20));
      assertThat(huge.response().refusal()).isEqualTo("413 too-large");
      assertThat(scheme.passes).isEmpty();
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void queriesThatWaitTogetherShareAPass() throws Exception {
    try (Served served = held(builder -> builder)) {
      StripeClient client = StripeClient.of(served);
      List<RawClient> waiting = new ArrayList<>();
      for (int index = 0; index < 9; index++) {
        waiting.add(client.send(client.frame(index, 50 + index)));
        await(() -> scheme.passes.size() == 1);
      }
      served.awaitMetric(WAITING, 16);
      gate.countDown();
      for (int index = 0; index < 9; index++) {
        try (RawClient one = waiting.get(index)) {
          client.assertRight(one.response().body(), index, 50 + index);
        }
      }
      assertThat(scheme.passes).containsExactly(2, 16);
    }
  }

  @Test
  void partsRunAtTheSameTime() throws Exception {
    int cores = Math.min(4, Runtime.getRuntime().availableProcessors());
    CyclicBarrier all = new CyclicBarrier(cores);
    Runnable meet =
        () -> {
          try {
            all.await(30, TimeUnit.SECONDS);
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
        };
    scheme.beforePreparing = part -> meet.run();
    scheme.afterAnswering =
        answers -> {
          meet.run();
          return answers;
        };
    try (Served served = new Served(directory, 100, cores, o -> o.scheme(scheme))) {
      StripeClient.of(served).assertAnswers(5);
    }
  }

  @Test
  void aFullLineGets503WhileWalletsAreAnswered() throws Exception {
    try (Served served = held(builder -> builder.maxScans(1))) {
      StripeClient client = StripeClient.of(served);
      try (RawClient running = client.send(client.frame(1))) {
        await(() -> scheme.passes.size() == 1);
        try (RawClient next = client.send(client.frame(FULL_PASS))) {
          served.awaitMetric(WAITING, 64);
          RawClient.Response refusal = client.post(client.frame(2));
          assertThat(refusal.refusal()).isEqualTo("503 busy");
          assertThat(refusal.headers()).containsEntry("Retry-After", "1");
          served.assertAnswers(served.origin, served.everything());
          gate.countDown();
          client.assertRight(running.response().body(), 1);
          client.assertRight(next.response().body(), FULL_PASS);
        }
      }
      client.assertAnswers(2);
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void aLongPassShowsLifeAndThoseFarBehindItGet503() throws Exception {
    try (Served served = held(builder -> builder.heartbeat(Duration.ofMillis(20)))) {
      StripeClient client = StripeClient.of(served);
      try (RawClient running = client.send(client.frame(1))) {
        RawClient.Head head = running.responseHead();
        assertThat(head.status()).isEqualTo(200);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write(running.in.readNBytes(5 + 1));
        await(() -> scheme.passes.size() == 1);
        try (RawClient next = client.send(client.frame(FULL_PASS))) {
          assertThat(next.responseHead().status()).isEqualTo(200);
          assertThat(client.post(client.frame(2)).refusal()).isEqualTo("503 busy");
          served.awaitMetric(WAITING, 64);
        }
        gate.countDown();
        int length = Integer.parseInt(head.headers().get("Content-Length"));
        body.write(running.in.readNBytes(length - body.size()));
        client.assertRight(body.toByteArray(), 1);
      }
      served.awaitMetric(MEMORY, 0);
    }
  }

  @Test
  void aFaultInAPluginIsTheServersAndQuotesNothing() throws Exception {
    try (Served served = new Served(directory, 100, 2, o -> o.scheme(scheme))) {
      StripeClient client = StripeClient.of(served);
      served.notices.clear();
      scheme.afterAnswering =
          answers -> {
            throw PircsiException.invalid("a secret");
          };
      RawClient.Response failed = client.post(client.frame(1));
      assertThat(failed.refusal()).isEqualTo("500 failed");
      scheme.afterAnswering = answers -> List.of(new byte[3]);
      assertThat(client.post(client.frame(1)).refusal()).isEqualTo("500 failed");
      assertThat(served.notices).hasSize(2).allMatch(line -> line.contains("the scheme stripe"));
      assertThat(served.notices + failed.text()).doesNotContain("secret");
      scheme.afterAnswering = answers -> answers;
      client.assertAnswers(1);
    }
  }

  @Test
  void runningOutOfMemoryReachesTheHandlerThatEndsTheProcess() throws Exception {
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    List<Throwable> fatal = new CopyOnWriteArrayList<>();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> fatal.add(failure));
    try (Served served = new Served(directory, 100, 1, o -> o.scheme(scheme))) {
      scheme.afterAnswering =
          answers -> {
            throw new OutOfMemoryError();
          };
      StripeClient client = StripeClient.of(served);
      assertThat(client.post(client.frame(1)).status()).isEqualTo(500);
      assertThat(fatal).singleElement().isInstanceOf(OutOfMemoryError.class);
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(before);
    }
  }

  /** A server with one pass at a time, which does not end until the gate opens. */
  private Served held(UnaryOperator<PircsiServer.Builder> options) throws Exception {
    System.setProperty("pircsi.threads", "1");
    scheme.afterAnswering =
        answers -> {
          StripeClient.pass(gate);
          return answers;
        };
    return new Served(directory, 100, 2, builder -> options.apply(builder.scheme(scheme)));
  }

  private static byte[] sealed(byte[] head, int count, int queryBytes) {
    ByteWriter out = new ByteWriter().bytes(head).varint(count).bytes(new byte[queryBytes]);
    return out.seal(16).toByteArray();
  }
}
