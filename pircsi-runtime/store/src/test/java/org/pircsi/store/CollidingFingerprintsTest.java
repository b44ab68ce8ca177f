package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.store.FingerprintTest.hashLines;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pircsi.format.layout.FingerprintCoding;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.Hasher;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.Destination;
import org.pircsi.store.file.History;

/** A database with fingerprints of 35 bits, so that keys which share one can be found. */
class CollidingFingerprintsTest extends StoreFixture {
  private static final UUID ID = new UUID(1, 2);
  private static final FingerprintCoding CODING = new FingerprintCoding(35, 30, 1);

  private static String first;
  private static String twin;

  @BeforeAll
  static void findTwins() {
    Hasher hasher = new Hasher(ID);
    Map<Long, String> seen = new HashMap<>();
    for (int i = 0; first == null; i++) {
      twin = "pw" + i;
      byte[] name = hasher.name(KeyFolding.SHA1.apply(twin.getBytes(UTF_8)));
      first = seen.put(ByteBuffer.wrap(name).getLong() >>> (Long.SIZE - CODING.bits()), twin);
    }
  }

  @BeforeEach
  void startEmpty() throws Exception {
    Shape shape = new Shape(ID, 2, 64);
    try (Destination destination = Destination.lock(database());
        DatabaseWriter out = destination.newVersion()) {
      for (int index = 0; index < shape.recordCount(); index++) {
        out.append(CODING.new Writer(new Hasher(ID), shape.recordLength()).seal(index));
      }
      FingerprintLayout layout = new FingerprintLayout(shape, KeyFolding.SHA1, CODING, 0, 0, 2, 1);
      out.commit(
          new Manifest(layout, 1, out.endRecords()),
          PackOptions.hibp().settings().encode(),
          History.NONE);
    }
  }

  private UpdateReport apply(Map<String, Long> added, String... removed) throws Exception {
    return change(hashLines(added), Stream.of(removed).map(FingerprintTest::hash).toList());
  }

  private OptionalLong count(String password) throws Exception {
    Packer.verify(database(), listener);
    return new Replica(database()).count(password);
  }

  @Test
  void twinsOfOneInputKeepTheirCountsAndLeaveOneAtATime() throws Exception {
    assertKeys(update(hashLines(Map.of(first, 3L, twin, 4L, "other", 1L))), 3, 0, 0);
    assertThat(count(first)).hasValue(3);
    assertThat(count(twin)).hasValue(4);
    assertKeys(apply(Map.of(), first), 0, 0, 1);
    assertThat(count(first)).isEmpty();
    assertThat(count(twin)).hasValue(4);
  }

  @Test
  void removingAKeyThatWasNeverThereLeavesItsTwin() throws Exception {
    update(hashLines(Map.of(first, 3L, "other", 1L)));
    assertThat(count(twin)).as("the false find that the test rests on").hasValue(3);
    apply(Map.of(), twin);
    assertThat(count(first)).hasValue(3);
    assertThat(count(twin)).isEmpty();
    apply(Map.of(twin, 9L));
    assertThat(count(first)).hasValue(3);
    assertThat(count(twin)).hasValue(9);
  }

  @Test
  void aTwinThatCameLaterOutlivesTheFirst() throws Exception {
    update(hashLines(Map.of(first, 3L, "other", 1L)));
    apply(Map.of(twin, 4L));
    apply(Map.of(), first);
    assertThat(count(first)).isEmpty();
    assertThat(count(twin)).hasValue(4);
  }

  @Test
  void noSequenceOfChangesLosesAKey() throws Exception {
    Random random = new Random(1);
    Map<String, Long> present = new HashMap<>();
    for (long round = 1; round <= 120; round++) {
      Map<String, Long> added = new HashMap<>();
      List<String> removed = new ArrayList<>();
      for (String key : List.of(first, twin)) {
        if (random.nextInt(3) == 0) {
          removed.add(key);
          present.remove(key);
        }
        if (random.nextInt(3) == 0) {
          added.put(key, round);
        }
      }
      present.putAll(added);
      apply(added, removed.toArray(String[]::new));
      for (String key : present.keySet()) {
        assertThat(count(key)).isPresent();
      }
      for (String key : added.keySet()) {
        assertThat(count(key)).hasValue(round);
      }
      if (round % 6 == 0) {
        startEmpty();
        present.clear();
      }
    }
  }

  @Test
  void keysPastTheCapacityKeepThePromise() throws Exception {
    Map<String, Long> many = new HashMap<>();
    numbered("key", 200).forEach(key -> many.put(key, 2L));
    assertKeys(apply(many), 200, 0, 0);
    Replica replica = new Replica(database());
    assertThat(replica.keys().falseFoundChance()).isEqualTo(0x1p-32);
    assertThat(many.keySet()).allMatch(key -> replica.count(key).isPresent());
    assertThat(notes).anyMatch(note -> note.contains("192 new keys"));
    assertKeys(update(hashLines(many)), 0, 0, 0);
    assertThat(new Replica(database()).keys().falseFoundChance()).isLessThan(0x1p-40);
  }
}
