package org.pircsi.store.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

class DatabaseFileTest {
  private static final String TEXT = "0123456789abcdefghijklmnopqrstuvwxy";

  @TempDir Path folder;
  private Path database;

  @BeforeEach
  void pack() throws IOException {
    database = folder.resolve("db");
    Packer.pack(input(TEXT), database, PackOptions.records(5), PackListener.SILENT);
  }

  private Path input(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  @Test
  void recordsAreReadAcrossSegmentsFromAnyOffset() throws IOException {
    DatabaseFile file = DatabaseFile.open(database, 12);
    assertThat(file.messages().segmentCount()).isEqualTo(4);
    for (int offset = 0; offset <= TEXT.length(); offset++) {
      assertThat(file.records(offset).readAllBytes()).asString().isEqualTo(TEXT.substring(offset));
    }
    assertThatThrownBy(() -> file.records(TEXT.length() + 1)).hasMessageContaining("outside");
  }

  @Test
  void anUpdateIsSeenAtOnceAndTheOldVersionStaysReadable() throws IOException {
    LiveDatabase live = LiveDatabase.open(database);
    DatabaseFile first = live.current();
    assertThat(live.current()).isSameAs(first);
    Packer.update(database, input(TEXT + "z"), PackListener.SILENT);
    assertThat(live.current().manifest().version()).isEqualTo(2);
    assertThat(first.records(0).readAllBytes()).asString().isEqualTo(TEXT);
  }

  @Test
  void aDamagedReplacementIsReportedAndNotServed() throws IOException {
    byte[] intact = Files.readAllBytes(database);
    LiveDatabase live = LiveDatabase.open(database);
    DatabaseFile first = live.current();
    Files.move(input("not a database"), database, ATOMIC_MOVE);
    assertThat(live.current()).isSameAs(first);
    assertThat(live.fault().orElseThrow()).hasMessageContaining("damaged");
    Files.write(database, intact);
    assertThat(live.current()).isNotSameAs(first);
    assertThat(live.fault()).isEmpty();
  }

  @Test
  void aFileDamagedInPlaceIsNoLongerServed() throws IOException {
    LiveDatabase live = LiveDatabase.open(database);
    byte[] bytes = Files.readAllBytes(database);
    bytes[Header.LENGTH] ^= 1;
    Files.setLastModifiedTime(Files.write(database, bytes), FileTime.fromMillis(1000));
    assertThatThrownBy(live::current).hasMessageContaining("checksum of its records");
    Files.delete(database);
    assertThatThrownBy(live::current).hasMessageContaining("no such file");
  }
}
