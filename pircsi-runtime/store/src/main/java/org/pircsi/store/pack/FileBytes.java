package org.pircsi.store.pack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.store.source.SourceFile;

/** Reads a listed file, which must still have the length that the layout was planned for. */
final class FileBytes {
  /** Each read passes through a native buffer of its own size. */
  private static final int READ_BYTES = 1 << 18;

  private FileBytes() {}

  static byte[] read(SourceFile file) {
    byte[] bytes = new byte[(int) file.size()];
    read(file, bytes, 0);
    return bytes;
  }

  static void read(SourceFile file, byte[] target, int offset) {
    try (InputStream in = Files.newInputStream(file.path())) {
      int left = (int) file.size();
      for (int at = offset, count = 1; left > 0 && count > 0; at += count, left -= count) {
        count = in.readNBytes(target, at, Math.min(left, READ_BYTES));
      }
      if (left > 0 || in.read() >= 0) {
        throw PircsiException.invalid(
            "%s changed its length while it was packed; try again when nothing writes to it",
            shown(file));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", file.path(), e);
    }
  }

  /** The file's path with no control characters, for a message. */
  static String shown(SourceFile file) {
    return file.path().toString().replaceAll("\\p{Cc}", "?");
  }
}
