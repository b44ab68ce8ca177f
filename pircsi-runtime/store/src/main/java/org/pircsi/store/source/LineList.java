package org.pircsi.store.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.unpack.Contents;

/**
 * A list that fits in memory, read as {@link LineSource} reads one.
 *
 * @param lines the lines that are not empty
 */
public record LineList(List<byte[]> lines) {
  /** Reads a file whose text has at most {@code limit} bytes, a whole number of KiB. */
  public static LineList read(Path file, int limit) {
    return read(Input.open(file), file, limit);
  }

  /** Reads and closes a stream, which messages call by the given name. */
  public static LineList read(InputStream in, Path name, int limit) {
    List<byte[]> lines = new ArrayList<>();
    try (Contents contents = new Contents(in, name.toString(), done -> {})) {
      ByteLines source = new ByteLines(TextFile.open(contents.only(), null), false);
      long length = 0;
      for (byte[] line = source.next(); line != null; line = source.next()) {
        if (length + line.length > limit) {
          throw PircsiException.invalid(
              "%s is longer than the limit of %s",
              name, limit < 1 << 20 ? (limit >> 10) + " KiB" : (limit >> 20) + " MiB");
        }
        length += line.length + 1;
        if (line.length > 0) {
          lines.add(line);
        }
      }
    } catch (IOException e) {
      throw Input.explain(name.toString(), e);
    }
    return new LineList(lines);
  }

  public long countNotUtf8() {
    return lines.stream().filter(line -> TextLines.utf8(line) == null).count();
  }
}
