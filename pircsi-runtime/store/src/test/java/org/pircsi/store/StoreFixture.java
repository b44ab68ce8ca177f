package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.origin.StaleException;
import org.pircsi.store.file.DatabaseFile;

/** A folder with one input and one database in it. */
abstract class StoreFixture {
  /** Rows whose key is all that comes before the first comma. */
  static final PackOptions ROWS =
      PackOptions.table("1").withoutHeader().withDelimiter(',').withoutQuotes();

  @TempDir Path folder;

  final List<String> notes = new ArrayList<>();

  final PackListener listener =
      new PackListener() {
        @Override
        public void note(String text) {
          notes.add(text);
        }
      };

  Path database() {
    return folder.resolve("db");
  }

  Path input() {
    return folder.resolve("input");
  }

  Replica pack(PackOptions options) throws IOException, StaleException {
    Packer.pack(input(), database(), options, listener);
    Packer.verify(database(), listener);
    return new Replica(database());
  }

  Replica pack(PackOptions options, Iterable<String> lines) throws IOException, StaleException {
    Files.write(input(), lines);
    return pack(options);
  }

  UpdateReport update() {
    return Packer.update(database(), input(), listener);
  }

  UpdateReport update(Iterable<String> lines) throws IOException {
    Files.write(input(), lines);
    return update();
  }

  UpdateReport change(Iterable<String> added, Iterable<String> removed) throws IOException {
    ChangeList changes =
        ChangeList.empty()
            .withAdditions(Files.write(folder.resolve("added"), added))
            .withRemovals(Files.write(folder.resolve("removed"), removed));
    return Packer.update(database(), changes, UpdateOptions.defaults().withAllowEmpty(), listener);
  }

  Optional<byte[]> attachment(String name) {
    return DatabaseFile.open(database()).attachment(name);
  }

  static void assertKeys(UpdateReport report, long added, long changed, long removed) {
    Assertions.assertThat(List.of(report.keysAdded(), report.keysChanged(), report.keysRemoved()))
        .as("keys added, changed and removed")
        .containsExactly(added, changed, removed);
  }

  List<String> namesInFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  static List<String> numbered(String prefix, int count) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(i -> prefix + i).toList());
  }

  static void assertFails(Reason reason, String text, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            PircsiException.class, e -> Assertions.assertThat(e.reason()).isEqualTo(reason))
        .hasMessageContaining(text);
  }
}
