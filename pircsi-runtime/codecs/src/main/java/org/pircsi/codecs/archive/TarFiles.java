package org.pircsi.codecs.archive;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;

/** The files of a tar archive. The library takes a cut between two files for the end. */
public final class TarFiles implements Archive {
  private static final int RECORD = TarConstants.DEFAULT_RCDSIZE;

  /** Small enough that headers, which the library follows by recursion, cannot fill the stack. */
  private static final int MAX_HEADER_BYTES = 1 << 17;

  private final InputStream stored;
  private final Rationed rationed;
  private final TarArchiveInputStream tar;

  public TarFiles(InputStream in) {
    this.stored = in;
    this.rationed =
        new Rationed(in, "one of its tar headers is longer than 128 KiB; unpack it first");
    this.tar = new TarArchiveInputStream(rationed, RECORD, "UTF-8");
  }

  @Override
  public @Nullable String next() throws IOException {
    while (true) {
      long headerStart = (rationed.count() + RECORD - 1) / RECORD * RECORD;
      rationed.allow(MAX_HEADER_BYTES);
      TarArchiveEntry entry = tar.getNextEntry();
      if (entry == null) {
        checkEnd(headerStart);
        return null;
      }
      if (!entry.isCheckSumOK()) {
        throw new IOException("a header fails its checksum");
      }
      if (entry.isFile() && !isSpecial(entry)) {
        return entry.getName();
      }
    }
  }

  private static boolean isSpecial(TarArchiveEntry entry) {
    return entry.isLink()
        || entry.isSymbolicLink()
        || entry.isFIFO()
        || entry.isBlockDevice()
        || entry.isCharacterDevice();
  }

  /** A whole archive ends with two records of zeros, and has only zeros after them. */
  private void checkEnd(long markerStart) throws IOException {
    long zeros = rationed.count() - markerStart;
    byte[] rest = new byte[RECORD];
    for (int count; (count = stored.read(rest)) >= 0; zeros += count) {
      for (int at = 0; at < count; at++) {
        if (rest[at] != 0) {
          throw new RefusedInput("other data follows the end of its tar archive; pack one archive");
        }
      }
    }
    if (zeros < 2 * RECORD) {
      throw new IOException("the end marker is missing");
    }
  }

  @Override
  public InputStream content() {
    return new BlockStream() {
      @Override
      protected int readSome(byte[] target, int offset, int length) throws IOException {
        rationed.allow(length);
        return tar.read(target, offset, length);
      }
    };
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }
}
