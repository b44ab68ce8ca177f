package org.pircsi.store.sort;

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
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameSorterTest {
  private record Name(long high, long low) {}

  @TempDir Path folder;

  private final List<FileChannel> files = new ArrayList<>();
  private long mostBytes;

  private Scratch open() throws IOException {
    long bytes = 0;
    for (FileChannel file : files) {
      bytes += file.isOpen() ? file.size() : 0;
    }
    mostBytes = Math.max(mostBytes, bytes);
    FileChannel file =
        FileChannel.open(folder.resolve("f" + files.size()), CREATE_NEW, READ, WRITE);
    files.add(file);
    return new Scratch(file);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 3000, NameSorter.RUN_LENGTH})
  void itKeepsEachNameOnceWithItsLargestNumber(int runLength) throws IOException {
    Random random = new Random(runLength);
    long[] edges = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 60, (1L << 60) - 1};
    Map<Name, Long> expected =
        new TreeMap<>(
            Comparator.comparing(Name::high, Long::compareUnsigned)
                .thenComparing(Name::low, Long::compareUnsigned));
    List<Map.Entry<Name, Long>> sorted = new ArrayList<>();
    AtomicLong progress = new AtomicLong();
    try (NameSorter sorter = new NameSorter(this::open, runLength)) {
      for (int i = 0; i < 10_000; i++) {
        long high = i % 5 == 0 ? edges[random.nextInt(edges.length)] : random.nextLong();
        Name name = new Name(high, edges[random.nextInt(edges.length)]);
        long value = random.nextLong() >>> (1 + random.nextInt(63));
        expected.merge(name, value, Math::max);
        sorter.add(name.high, name.low, value);
      }
      sorter.sort(progress::addAndGet);
      assertThat(sorter.size()).isEqualTo(expected.size());
      sorter.read((high, low, value) -> sorted.add(Map.entry(new Name(high, low), value)), true);
      assertThat(files).noneMatch(FileChannel::isOpen);
    }
    assertThat(sorted).isEqualTo(List.copyOf(expected.entrySet()));
    assertThat(progress).hasValue(10_000);
  }

  @Test
  void itsFilesStayUnderTwentyBytesAName() throws IOException {
    Random random = new Random(1);
    int count = 400_000;
    try (NameSorter sorter = new NameSorter(this::open, count / 4)) {
      for (int i = 0; i < count; i++) {
        sorter.add(random.nextLong(), random.nextLong(), random.nextInt(1000));
      }
      sorter.sort(done -> {});
    }
    assertThat(mostBytes).isBetween(12L * count, 18L * count);
  }
}
