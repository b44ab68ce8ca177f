package org.pircsi.store.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One temporary file, for parsers that read from a path. */
final class Scratch {
  static final Path FILE = create();

  private Scratch() {}

  static Path holding(byte[] bytes) throws IOException {
    return Files.write(FILE, bytes);
  }

  private static Path create() {
    try {
      Path file = Files.createTempFile("pircsi-fuzz", "");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
