package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.History;

class UpdateTest extends StoreFixture {
  @Test
  void anUnchangedInputPublishesNothing() throws Exception {
    pack(PackOptions.lines(), numbered("key", 500));
    byte[] before = Files.readAllBytes(database());
    assertThat(update().published()).isFalse();
    assertThat(database()).hasBinaryContent(before);
    assertThat(namesInFolder()).containsExactly("db", "input");
  }

  @Test
  void randomChangesAreFollowedAndTheStoredOptionsApply() throws Exception {
    Random random = new Random(4);
    TreeMap<Integer, String> rows = new TreeMap<>();
    for (int key = 0; key < 2000; key += 2) {
      rows.put(key, "K" + key + ",first value of this key");
    }
    Replica replica = pack(ROWS.withIgnoreCase(), rows.values());
    for (int round = 0; round < 12; round++) {
      for (int change = 0; change < 30; change++) {
        int key = random.nextInt(2000);
        rows.put(key, "K" + key + "," + "v".repeat(random.nextInt(40)));
        if (random.nextBoolean()) {
          rows.remove(key);
        }
      }
      assertThat(update(rows.values()).newSyncCause()).isEmpty();
      if (round % 4 == 3) {
        replica.catchUp(database());
        assertThat(replica.manifest.keyCount()).isEqualTo(rows.size());
        for (int key = 0; key < 2000; key++) {
          assertThat(replica.get("k" + key))
              .isEqualTo(rows.containsKey(key) ? List.of(rows.get(key)) : List.of());
        }
      }
    }
  }

  @Test
  void aLongerValueRaisesRecordsPerKeyInTheSameLayout() throws Exception {
    List<String> rows = new ArrayList<>(List.of("a,1", "b,2"));
    Replica replica = pack(ROWS, rows);
    Replica before = new Replica(database());
    rows.add("c," + "3".repeat(600));
    assertThat(update(rows).newSyncCause()).isEmpty();
    replica.catchUp(database());
    assertThat(replica.manifest.recordsPerKey()).isGreaterThan(before.manifest.recordsPerKey());
    assertThat(replica.keys().locatesLike(before.keys())).isFalse();
    assertThat(replica.get("c")).containsExactly(rows.get(2));
  }

  @Test
  void outgrowingTheLayoutKeepsTheIdentityAndNeedsANewSync() throws Exception {
    Replica replica = pack(PackOptions.lines(), numbered("key", 1000));
    UpdateReport report = update(numbered("key", 5000));
    assertThat(report.newSyncCause().orElseThrow()).contains("new layout");
    assertThat(report.description().id()).isEqualTo(replica.manifest.id());
    assertThat(report.description().version()).isEqualTo(2);
    assertFails(Reason.SYNC_NEEDED, "sync again", () -> replica.catchUp(database()));
    assertThat(new Replica(database()).get("key4999")).containsExactly("key4999");
  }

  @Test
  void copiesUpdatedAlikeStayIdentical() throws Exception {
    pack(PackOptions.lines(), numbered("key", 1000));
    Path copy = Files.copy(database(), folder.resolve("copy"));
    for (int keys : new int[] {1010, 9000, 8000}) {
      update(numbered("key", keys));
      Packer.update(copy, input(), listener);
      assertThat(copy).hasSameBinaryContentAs(database());
    }
  }

  @Test
  void aForkedHistoryIsNotApplied() throws Exception {
    pack(PackOptions.lines(), List.of("a"));
    Path fork = Files.copy(database(), folder.resolve("fork"));
    update(List.of("b"));
    Replica replica = new Replica(database());
    for (String key : List.of("c", "d")) {
      Packer.update(fork, Files.writeString(input(), key), listener);
    }
    assertFails(Reason.SYNC_NEEDED, "does not lead on", () -> replica.catchUp(fork));
  }

  @Test
  void historyIsBoundedInSteps() throws Exception {
    Replica first = pack(PackOptions.records(8), List.of("start"));
    update(List.of("next"));
    Replica second = new Replica(database());
    for (int step = 0; step < History.MAX_STEPS; step++) {
      update(List.of("v" + step));
    }
    assertThat(DatabaseFile.open(database()).oldestVersion()).isEqualTo(2);
    assertFails(Reason.SYNC_NEEDED, "from version 1", () -> first.catchUp(database()));
    second.catchUp(database());
    assertThat(second.content(0)).asString().startsWith("v255");
  }

  @Test
  void historyIsBoundedInBytes() throws Exception {
    byte[] bytes = new byte[4 << 20];
    Files.write(input(), bytes);
    pack(PackOptions.records(4096));
    List<Long> oldest = new ArrayList<>();
    for (byte fill = 1; fill <= 4; fill++) {
      Arrays.fill(bytes, 0, 900_000, fill);
      Files.write(input(), bytes);
      oldest.add(update().oldestVersion());
    }
    assertThat(oldest).containsExactly(1L, 1L, 2L, 3L);
    Arrays.fill(bytes, (byte) 9);
    Files.write(input(), bytes);
    assertThat(update().newSyncCause().orElseThrow()).contains("difference is larger");
    assertThat(DatabaseFile.open(database()).history().size()).isZero();
  }

  @Test
  void aSecondWriterIsRefusedAndAFailedUpdateChangesNothing() throws Exception {
    pack(PackOptions.lines(), List.of("a"));
    byte[] before = Files.readAllBytes(database());
    Files.writeString(input(), "b");
    PackListener interfering =
        new PackListener() {
          @Override
          public void progress(String phase, long done, long total) {
            assertFails(Reason.IN_USE, "another pack or update", UpdateTest.this::update);
            if (phase.equals("comparing")) {
              throw new IllegalStateException("stopped");
            }
          }
        };
    assertThatThrownBy(() -> Packer.update(database(), input(), interfering)).hasMessage("stopped");
    assertThat(database()).hasBinaryContent(before);
    assertThat(namesInFolder()).containsExactly("db", "input");
  }

  @Test
  void whatAKilledWriterLeftIsCleared() throws Exception {
    pack(PackOptions.lines(), List.of("a"));
    Files.writeString(folder.resolve(".db.0123456789abcdef.tmp"), "half a database");
    Files.createFile(folder.resolve(".db.lock"));
    assertThat(update(List.of("b")).published()).isTrue();
    assertThat(namesInFolder()).containsExactly("db", "input");
  }

  @Test
  void aThousandChangesToAMillionKeysCostUnderThreePercent() throws Exception {
    List<String> keys = numbered("pw", 1_000_000);
    Replica replica = pack(PackOptions.lines(), keys);
    assertThat(replica.manifest.keyCount()).isEqualTo(keys.size());
    assertThat(replica.manifest.recordsPerKey()).isLessThanOrEqualTo(3);
    assertThat(Files.size(database())).isLessThan(Files.size(input()) * 3 / 2 + 16L * keys.size());
    int[] changed = new Random(5).ints(0, keys.size()).distinct().limit(1000).toArray();
    for (int at : changed) {
      keys.set(at, "new" + at);
    }
    update(keys);
    assertThat(replica.catchUp(database())).isLessThan(replica.records.length * 3L / 100);
    for (int at : changed) {
      assertThat(replica.get("pw" + at)).isEmpty();
      assertThat(replica.get("new" + at)).containsExactly("new" + at);
    }
    assertThat(keys.stream().limit(100_000).filter(key -> !replica.get(key).equals(List.of(key))))
        .isEmpty();
  }
}
