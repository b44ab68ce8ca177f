package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.layout.FileLayout;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Layout;

class DirectoryPackTest extends StoreFixture {
  @BeforeEach
  void makeInput() throws IOException {
    Files.createDirectories(input().resolve("sub"));
  }

  private void write(String path, String content) throws IOException {
    Files.writeString(input().resolve(path), content);
  }

  private static int indexOf(Replica replica, String path) {
    return replica.keys().locate(path.getBytes(UTF_8))[0];
  }

  @Test
  void anEmptyDirectoryHasNoKeys() throws Exception {
    Replica replica = pack(PackOptions.directory());
    assertThat(replica.manifest.keyCount()).isZero();
    assertThat(replica.get("")).isEmpty();
    assertThat(replica.get("sub")).isEmpty();
  }

  @Test
  void filesLieInPathOrderWithExactLengths() throws Exception {
    List<String> paths = List.of("a", "b", "sub/c");
    List<String> contents = List.of("zeros\0\0", "", "text");
    for (int i = 0; i < paths.size(); i++) {
      write(paths.get(i), contents.get(i));
    }
    Replica replica = pack(PackOptions.directory());
    assertThat(replica.manifest.recordCount()).isEqualTo(3);
    for (int i = 0; i < paths.size(); i++) {
      assertThat(replica.content(i)).asString(UTF_8).isEqualTo(contents.get(i));
      assertThat(replica.get(paths.get(i))).containsExactly(contents.get(i));
    }
    assertThat(replica.get("c")).isEmpty();
  }

  @Test
  void plainFilesServeAsSideInformationWithoutTheirPaths() throws Exception {
    write("held", "I have this one");
    write("wanted", "and want this");
    Replica replica = pack(PackOptions.directory());
    Layout layout = replica.manifest.layout();
    byte[] side = layout.record(0, "I have this one".getBytes(UTF_8));
    byte[] decoded = replica.record(1);
    for (int i = 0; i < decoded.length; i++) {
      decoded[i] = (byte) (decoded[i] ^ replica.record(0)[i] ^ side[i]);
    }
    assertThat(layout.content(1, decoded)).asString(UTF_8).isEqualTo("and want this");
  }

  @Test
  void everyByteOfARecordIsChecked() throws Exception {
    write("a", "content");
    Replica replica = pack(PackOptions.directory());
    for (int at = 0; at < replica.records.length; at++) {
      replica.records[at] ^= 1;
      assertFails(Reason.WRONG_ANSWER, "check", () -> replica.get("a"));
      assertFails(
          Reason.WRONG_ANSWER, "check", () -> replica.manifest.layout().check(0, replica.records));
      replica.records[at] ^= 1;
    }
  }

  @Test
  void aFileJustPastTheRecordSizeMakesFilesShareRecords() throws Exception {
    PackOptions options = PackOptions.directory().withRecordSize(128);
    write("empty", "");
    for (int excess = -1; excess <= 1; excess++) {
      String content = "x".repeat(128 - FileLayout.FRAMING + excess);
      write("a", content);
      Files.deleteIfExists(database());
      Replica replica = pack(options);
      assertThat(replica.manifest.layout() instanceof KeyedLayout).isEqualTo(excess > 0);
      assertThat(notes).hasSize(Math.max(0, excess));
      assertThat(replica.get("a")).containsExactly(content);
      assertThat(replica.get("empty")).containsExactly("");
    }
  }

  @Test
  void oneLargeFileAmongSmallOnesIsNotPaddedTo() throws Exception {
    for (int i = 0; i < 300; i++) {
      write("f" + i, "small " + i);
    }
    write("large", "L".repeat(1 << 20));
    Replica replica = pack(PackOptions.directory());
    assertThat(notes).anyMatch(note -> note.contains("padding"));
    assertThat(Files.size(database())).isLessThan(4 << 20);
    assertThat(replica.get("f7")).containsExactly("small 7");
    assertThat(replica.get("large").get(0)).hasSize(1 << 20);
  }

  @Test
  void unevenFilesStayWithinThreeTimesTheirSizeInTheFirstFormat() throws Exception {
    for (int[] mix : new int[][] {{1, 100_000, 3}, {1, 110_000, 200}, {10, 9_000, 25}}) {
      long total = 0;
      for (int i = 0; i < mix[0] + mix[2]; i++) {
        int size = i < mix[0] ? mix[1] : 1 + i * 7 % 300;
        write("f" + i, "x".repeat(size));
        total += size;
      }
      Replica replica = pack(PackOptions.directory());
      assertThat(Files.size(database())).isLessThan(3 * total);
      assertThat(replica.manifest.encode()).startsWith("PIRM\1".getBytes(UTF_8));
      assertThat(replica.get("f0").get(0)).hasSize(mix[1]);
      assertThat(replica.get("absent")).isEmpty();
      for (int i = 0; i < mix[0] + mix[2]; i++) {
        Files.delete(input().resolve("f" + i));
      }
    }
  }

  @Test
  void pathsThatFoldAlikeKeepAllTheirFiles() throws Exception {
    write("\ufb01le", "ligature");
    write("file", "plain");
    assertThat(pack(PackOptions.directory().withIgnoreCase()).get("FILE"))
        .containsExactly("plain", "ligature");
  }

  @Test
  void aDatabaseInsideItsDirectoryIsLeftOut() throws Exception {
    write("a", "1");
    write("sub/db", "only a namesake");
    Path inside = input().resolve("db");
    Packer.pack(input(), inside, PackOptions.directory(), listener);
    assertThat(Packer.describe(inside).keyCount()).isEqualTo(2);
    assertThat(Packer.update(inside, input(), listener).published()).isFalse();
  }

  @Test
  void aFileThatOutgrowsItsRecordNeedsANewSync() throws Exception {
    write("a", "x".repeat(1000));
    pack(PackOptions.directory());
    write("a", "x".repeat(1050));
    assertThat(update().newSyncCause()).isEmpty();
    write("a", "x".repeat(2000));
    assertThat(update().newSyncCause().orElseThrow()).contains("2000 bytes does not fit");
    assertThat(new Replica(database()).content(0)).hasSize(2000);
  }

  @Test
  void aDirectoryGrowsFromNothingInOneLayout() throws Exception {
    Replica replica = pack(PackOptions.directory());
    for (int count : new int[] {1, 20, 300, 900}) {
      List<String> paths = numbered("f", count);
      for (String path : paths) {
        write(path, path);
      }
      update();
      replica.catchUp(database());
      assertThat(replica.manifest.recordCount()).isEqualTo(count);
      paths.forEach(path -> assertThat(replica.get(path)).containsExactly(path));
    }
  }

  @Test
  void fiftyThousandFilesKeepTheirIndicesThroughAnUpdate() throws Exception {
    List<String> paths = numbered("sub/", 50_000);
    for (String path : paths) {
      write(path, path);
    }
    Replica replica = pack(PackOptions.directory());
    assertThat(replica.manifest.recordCount()).isEqualTo(paths.size());
    assertThat(replica.manifest.encode().length).isLessThan(5 * paths.size());
    assertThat(paths).allMatch(path -> replica.get(path).equals(List.of(path)));
    assertThat(numbered("absent", 1000)).allMatch(path -> replica.get(path).isEmpty());
    int kept = indexOf(replica, "sub/40000");
    int freed = indexOf(replica, "sub/123");

    Files.delete(input().resolve("sub/123"));
    write("a", "first new");
    write("b", "second new");
    write("sub/7", "changed");
    assertThat(update().changedRecords()).isEqualTo(3);
    assertThat(replica.catchUp(database())).isLessThan(5000);
    assertThat(replica.get("sub/123")).isEmpty();
    assertThat(replica.get("sub/7")).containsExactly("changed");
    assertThat(List.of(indexOf(replica, "a"), indexOf(replica, "b"), indexOf(replica, "sub/40000")))
        .containsExactly(freed, paths.size(), kept);
  }
}
