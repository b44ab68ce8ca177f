package org.pircsi.benchmarks;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.pircsi.api.algebra.Messages;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

/** A database of seeded random records. Its files are made once and kept for later runs. */
record Workload(int logCount, int length) {
  /** The property that tells JMH's forks where the files are. */
  static final String DATA_PROPERTY = "pircsi.benchmarks.data";

  /** Reads the form of {@link #toString}: "20x32" is 2^20 records of 32 bytes. */
  static Workload parse(String text) {
    int x = text.indexOf('x');
    return new Workload(
        Integer.parseInt(text.substring(0, x)), Integer.parseInt(text.substring(x + 1)));
  }

  static Path directory() throws IOException {
    return Files.createDirectories(Path.of(System.getProperty(DATA_PROPERTY, "target/data")));
  }

  /** A path for a wallet that no earlier run has left anything at. */
  static Path freshWallet() throws IOException {
    Path file = directory().resolve("benchmark.wallet");
    Files.deleteIfExists(file);
    return file;
  }

  int count() {
    return 1 << logCount;
  }

  long bytes() {
    return (long) length << logCount;
  }

  int timesRoot(int factor) {
    return (int) Math.ceil(factor * Math.sqrt(count()));
  }

  Path database() throws IOException {
    Path database = directory().resolve(this + ".db");
    if (!Files.exists(database)) {
      Packer.pack(plainFile(), database, PackOptions.records(length), PackListener.SILENT);
    }
    return database;
  }

  /** The records, mapped from a file as the server maps them. */
  ByteBuffer mapped() throws IOException {
    try (FileChannel channel = FileChannel.open(plainFile())) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes());
    }
  }

  Messages messages() throws IOException {
    return Messages.of(List.of(mapped()), length);
  }

  private Path plainFile() throws IOException {
    Path file = directory().resolve(bytes() + ".bin");
    if (!Files.exists(file)) {
      Path partial = directory().resolve("partial.bin");
      SplittableRandom random = new SplittableRandom(bytes());
      byte[] block = new byte[1 << 22];
      try (OutputStream out = Files.newOutputStream(partial)) {
        for (long left = bytes(); left > 0; left -= block.length) {
          random.nextBytes(block);
          out.write(block, 0, (int) Math.min(left, block.length));
        }
      }
      Files.move(partial, file, ATOMIC_MOVE);
    }
    return file;
  }

  @Override
  public String toString() {
    return logCount + "x" + length;
  }
}
