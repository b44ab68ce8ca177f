package org.pircsi.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.algebra.Query;

/**
 * 64 clients whose every answer is checked, beside scans and slow, oversized and malformed
 * requests. {@code -Dpircsi.soak.seconds=300} makes it the long run.
 */
class SoakTest {
  private static final int SECONDS = Integer.getInteger("pircsi.soak.seconds", 3);
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(Math.max(3, SECONDS / 30));
  private static final int CLIENTS = 64;
  private static final int LOOKUP_PAUSE_MILLIS = 100;

  /** The JVM opens a few files now and then, and the last probe may still be closing. */
  private static final int SLACK = 5;

  private interface Behaviour {
    void act(Random random) throws Exception;
  }

  private final AtomicLong answers = new AtomicLong();
  private final AtomicLong nuisances = new AtomicLong();
  private Served served;

  @Test
  void nothingIsWrongAndNothingGrows(@TempDir Path directory) throws Exception {
    served = new Served(directory, 1 << 14, 256, o -> o.idleTimeout(IDLE_TIMEOUT));
    try {
      load(Duration.ofMillis(SECONDS * 100L));
      long descriptorsBefore = descriptorsAtRest();
      long heapBefore = liveHeap();
      load(Duration.ofSeconds(SECONDS));
      long descriptorsAfter = descriptorsAtRest();
      long heapAfter = liveHeap();
      String summary =
          String.format(
              "%d answers, %d nuisances, heap %d to %d KiB, descriptors %d to %d",
              answers.get(),
              nuisances.get(),
              heapBefore >> 10,
              heapAfter >> 10,
              descriptorsBefore,
              descriptorsAfter);
      System.out.println(summary);
      assertThat(served.notices).isEmpty();
      assertThat(heapAfter - heapBefore).as(summary).isLessThan(4 << 20);
      assertThat(descriptorsAfter - descriptorsBefore).as(summary).isLessThanOrEqualTo(SLACK);
    } finally {
      served.close();
    }
  }

  private void load(Duration duration) throws Exception {
    long end = System.nanoTime() + duration.toNanos();
    List<Callable<Void>> clients = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      clients.add(repeat(this::lookUp, client, LOOKUP_PAUSE_MILLIS, end, answers));
    }
    clients.add(repeat(this::scan, -1, 1000, end, answers));
    for (Behaviour nuisance :
        List.<Behaviour>of(this::stall, this::oversize, this::damage, this::babble, this::hangUp)) {
      clients.add(repeat(nuisance, clients.size(), 50, end, nuisances));
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    try {
      for (Future<Void> client : threads.invokeAll(clients)) {
        client.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static Callable<Void> repeat(
      Behaviour behaviour, int seed, int pauseMillis, long end, AtomicLong count) {
    return () -> {
      Random random = new Random(seed);
      do {
        behaviour.act(random);
        count.incrementAndGet();
        Thread.sleep(random.nextInt(2 * pauseMillis));
      } while (System.nanoTime() < end);
      return null;
    };
  }

  private void lookUp(Random random) throws Exception {
    served.assertAnswers(served.origin, served.sums(random, 2, 64));
  }

  private void scan(Random random) throws Exception {
    Query scan = served.sums(random, 1100, 256);
    byte[] request = served.frame(scan);
    byte[] rows = served.xor(served.records, scan);
    assertThat(served.post(request).text()).contains(new String(rows, ISO_8859_1));
  }

  private void stall(Random random) throws IOException {
    try (RawClient client = new RawClient(served.server.uri())) {
      client.post(100_000).send(new byte[random.nextInt(1000)]);
      assertThat(client.response().refusal()).isEqualTo("408 too-slow");
    }
  }

  private void oversize(Random random) throws IOException {
    try (RawClient client = new RawClient(served.server.uri())) {
      client.post((1L << 31) + random.nextInt(1 << 30)).send(new byte[50_000]);
      assertThat(client.response().refusal()).isEqualTo("413 too-large");
    }
  }

  private void damage(Random random) throws IOException {
    byte[] request = served.frame(served.sums(random, 2, 64));
    request[random.nextInt(request.length)] ^= 1;
    assertThat(served.post(request).refusal()).isEqualTo("400 damaged");
  }

  private void babble(Random random) throws IOException {
    byte[] noise = new byte[200];
    random.nextBytes(noise);
    try (RawClient client = new RawClient(served.server.uri())) {
      assertThat(client.send("\0").send(noise).responseHead().status()).isEqualTo(400);
    }
  }

  private void hangUp(Random random) throws IOException {
    byte[] request = served.frame(served.sums(random, 2000, 1));
    try (RawClient client = new RawClient(served.server.uri())) {
      client.post(request.length + random.nextInt(2)).send(request);
    }
  }

  private long descriptorsAtRest() throws Exception {
    awaitNoKeptConnections();
    served.awaitMetric("pircsi_connections", 1);
    served.awaitMetric("pircsi_request_memory_bytes", 0);
    served.awaitMetric("pircsi_scans", 0);
    Thread.sleep(200);
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }

  /** How many a client keeps depends on timing. Their thread ends when it has closed the last. */
  private static void awaitNoKeptConnections() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("pircsi-idle-connections")) {
        thread.join(60_000);
      }
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
