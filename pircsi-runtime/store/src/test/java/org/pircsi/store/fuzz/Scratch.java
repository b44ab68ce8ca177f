package org.pircsi.store.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary directory that lasts as long as the JVM, for parsers that read from a path. */
final class Scratch {
  static final Path DIRECTORY = create();

  private Scratch() {}

  static Path holding(byte[] bytes) throws IOException {
    return Files.write(DIRECTORY.resolve("input"), bytes);
  }

  private static Path create() {
    try {
      Path directory = Files.createTempDirectory("pircsi-fuzz");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(directory)));
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(Path directory) {
    try (Stream<Path> paths = Files.walk(directory)) {
      paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
