package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.LineList;

/** A file that holds a token or a password. */
public final class SecretFile {
  private static final int MAX_LENGTH = 1 << 16;

  private SecretFile() {}

  /** The one line that is not blank. */
  public static String read(Path file) {
    List<String> lines =
        LineList.read(file, MAX_LENGTH).lines().stream()
            .map(line -> new String(line, UTF_8))
            .filter(line -> !line.isBlank())
            .toList();
    if (lines.size() != 1) {
      throw PircsiException.invalid("%s must hold one line, not %d", file, lines.size());
    }
    return lines.get(0);
  }
}
