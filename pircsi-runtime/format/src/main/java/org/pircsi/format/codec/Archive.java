package org.pircsi.format.codec;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The regular files of an archive, in one pass. */
public interface Archive extends Closeable {
  /**
   * Moves to the next file, once {@link #content} has been read to its end.
   *
   * @return its path in the archive, or null when the whole archive has proved intact
   */
  @Nullable String next() throws IOException;

  /** The current file's bytes. Closing them leaves the archive open. */
  InputStream content();
}
