package org.pircsi.store.sort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrySorterTest {
  private record Entry(long hash, String key, String value) {}

  @ParameterizedTest
  @ValueSource(ints = {16, 200, 100_000, EntrySorter.RUN_BYTES})
  void itSortsStablyWhateverTheRunSize(int runBytes, @TempDir Path folder) throws IOException {
    Random random = new Random(runBytes);
    List<Entry> added = new ArrayList<>();
    List<Entry> drained = new ArrayList<>();
    try (Scratch runs =
        new Scratch(FileChannel.open(folder.resolve("runs"), CREATE_NEW, READ, WRITE))) {
      EntrySorter sorter = new EntrySorter(runs, runBytes);
      for (int i = 0; i < 2000; i++) {
        long hash = (long) random.nextInt(256) << 32;
        Entry entry = new Entry(hash, "" + i, "v".repeat(i == 7 ? 70_000 : random.nextInt(300)));
        added.add(entry);
        sorter.add(hash, entry.key.getBytes(UTF_8), entry.value.getBytes(UTF_8));
      }
      sorter.drain(
          (hash, key, value) ->
              drained.add(new Entry(hash, new String(key, UTF_8), new String(value, UTF_8))));
    }
    added.sort(Comparator.comparingLong(Entry::hash));
    assertThat(drained).isEqualTo(added);
  }
}
