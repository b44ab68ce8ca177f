package org.pircsi.wallet.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

/** Which file a path led to when it was locked. A lock on a file that has gone guards nothing. */
record Identity(Path path, @Nullable Object key) {
  static Identity of(Path path) throws IOException {
    return new Identity(path, Files.readAttributes(path, BasicFileAttributes.class).fileKey());
  }

  void requireUnchanged() throws IOException {
    if (!isUnchanged()) {
      throw new PircsiException(
          Reason.IN_USE,
          path
              + " was moved, replaced or deleted while the wallet was open; open the wallet again");
    }
  }

  private boolean isUnchanged() throws IOException {
    try {
      return Objects.equals(key, of(path).key);
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
