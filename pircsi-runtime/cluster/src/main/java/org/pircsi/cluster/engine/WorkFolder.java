package org.pircsi.cluster.engine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.pircsi.format.io.FileErrors;

/** The engine's private folder. Nothing in it outlives the process on purpose. */
final class WorkFolder {
  private WorkFolder() {}

  static Path createIn(Path parent) {
    try {
      return Files.createTempDirectory(parent.toAbsolutePath(), "pircsi-cluster-");
    } catch (IOException e) {
      throw FileErrors.cannot("write in", parent, e);
    }
  }

  static long freeSpaceIn(Path parent) {
    try {
      return Files.getFileStore(parent).getUsableSpace();
    } catch (IOException e) {
      throw FileErrors.cannot("write in", parent, e);
    }
  }

  /** Deletes what it can: some systems keep a file that is still mapped. */
  static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException alreadyGone) {
      // What is left is in a scratch folder, and harms nothing.
    }
  }
}
