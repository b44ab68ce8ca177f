package org.pircsi.format.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Readers that need large libraries, found by ServiceLoader so that a lookup client can do without
 * them. Each reads its input to the end in bounded memory. Input that is damaged, cut short or
 * followed by other data gives an IOException, and a {@link RefusedInput} if there is more to say.
 */
public interface Codecs {
  InputStream xz(InputStream in) throws IOException;

  InputStream bzip2(InputStream in) throws IOException;

  InputStream zstd(InputStream in) throws IOException;

  Archive zip(InputStream in) throws IOException;

  Archive tar(InputStream in) throws IOException;

  /** Opens an xlsx file whose parts have at most {@code maxBytes} together when unpacked. */
  Workbook xlsx(Path file, long maxBytes) throws IOException;
}
