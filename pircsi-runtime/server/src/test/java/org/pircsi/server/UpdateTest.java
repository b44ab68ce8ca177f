package org.pircsi.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.server.Served.assertFinal;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

class UpdateTest {
  @TempDir Path directory;
  private final Random random = new Random(1);

  @Test
  void noRequestIsDroppedWhileVersionsPass() throws Exception {
    try (Served served = new Served(directory, 1000, 16, options -> options)) {
      Map<Long, byte[]> versions = new ConcurrentHashMap<>(Map.of(1L, served.records));
      FutureTask<Void> updates =
          new FutureTask<>(
              () -> {
                for (long version = 2; version <= 10; version++) {
                  versions.put(version, changed(versions.get(version - 1), (int) version * 16));
                  served.update(versions.get(version));
                }
                return null;
              });
      new Thread(updates).start();
      for (Manifest known = served.manifest; known.version() < 10; ) {
        Query query = served.sums(random, 2, 500);
        try {
          assertThat(served.ask(served.origin, known, query))
              .isEqualTo(served.xor(versions.get(known.version()), query));
        } catch (StaleException stale) {
          assertThat(stale.currentVersion()).isGreaterThan(known.version());
          try (InputStream step = served.origin.difference(known)) {
            known = Difference.read(step, known).target();
          }
        }
        if (updates.isDone()) {
          updates.get();
        }
      }
      updates.get();
      assertThat(served.notices).last().asString().endsWith("version 10");
    }
  }

  @Test
  void aStreamUnderWayKeepsItsVersion() throws Exception {
    try (Served served = new Served(directory, 4000, 4096, options -> options);
        InputStream stream = served.origin.records(served.manifest, 0)) {
      served.update(changed(served.records, served.records.length - 1));
      assertThatThrownBy(() -> served.origin.records(served.manifest, 5))
          .isInstanceOf(StaleException.class);
      assertThat(Arrays.mismatch(stream.readAllBytes(), served.records)).isEqualTo(-1);
    }
  }

  @Test
  void aReplicaThatIsBehindIsAPassingFault() throws Exception {
    try (Served served = new Served(directory, 100, 16, options -> options)) {
      Path old = Files.copy(served.file, directory.resolve("old"));
      Manifest next = served.update(changed(served.records, 0));
      assertThatThrownBy(() -> served.origin.records(served.manifest, 0))
          .isInstanceOf(StaleException.class);
      Files.move(old, served.file, ATOMIC_MOVE);
      assertThat(served.post(Served.frame(next, served.everything())).refusal())
          .isEqualTo("503 behind");
      assertThatIOException().isThrownBy(() -> served.origin.records(next, 0));
      assertThatIOException().isThrownBy(() -> served.origin.difference(served.manifest));
      assertThatIOException().isThrownBy(served.origin::manifest).withMessageContaining("back");
    }
  }

  @Test
  void aChangeTooLargeToFollowAsksForASync() throws Exception {
    try (Served served = new Served(directory, 1000, 4096, options -> options)) {
      byte[] other = new byte[served.records.length];
      random.nextBytes(other);
      served.update(other);
      assertFinal(
          Reason.SYNC_NEEDED, "sync again", () -> served.origin.difference(served.manifest));
    }
  }

  @Test
  void aDamagedUpdateIsReportedOnceAndNotServed() throws Exception {
    try (Served served = new Served(directory, 100, 16, options -> options)) {
      byte[] bytes = Files.readAllBytes(served.file);
      Path damaged = Files.write(directory.resolve("damaged"), changed(bytes, bytes.length - 1));
      Files.move(damaged, served.file, ATOMIC_MOVE);
      served.assertAnswers(served.origin, served.everything());
      served.assertAnswers(served.origin, served.everything());
      assertThat(served.notices).singleElement().asString().contains("still serving", "damaged");
    }
  }

  private static byte[] changed(byte[] bytes, int position) {
    byte[] copy = bytes.clone();
    copy[position] ^= 1;
    return copy;
  }
}
