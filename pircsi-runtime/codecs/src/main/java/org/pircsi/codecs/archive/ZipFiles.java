package org.pircsi.codecs.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;

/**
 * The files of a zip archive, read as a stream, since it may be a pipe and its directory of a
 * million ranges would not fit in memory. The library checks neither their CRCs nor the end.
 */
public final class ZipFiles implements Archive {
  /** The library holds in memory an uncompressed file whose length comes only after it. */
  private static final int MAX_UNSIZED = 32 << 20;

  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private final ZipEnd end;
  private final Rationed rationed;
  private final ZipArchiveInputStream zip;
  private final CRC32 check = new CRC32();
  private @Nullable ZipArchiveEntry entry;
  private long entries;

  public ZipFiles(InputStream in) {
    this.end = new ZipEnd(in);
    this.rationed =
        new Rationed(end, "a large file in its zip archive has no stated length; unpack it first");
    this.zip = new ZipArchiveInputStream(rationed, "UTF-8", true, true, true);
  }

  @Override
  public @Nullable String next() throws IOException {
    for (ZipArchiveEntry next; (next = advance()) != null; ) {
      if (next.getGeneralPurposeBit().usesEncryption()) {
        throw new RefusedInput("its zip archive is encrypted; unpack it with its password first");
      }
      if (!METHODS.contains(next.getMethod())) {
        throw new RefusedInput(
            "its zip archive uses a method other than deflate or bzip2; unpack it first");
      }
      if (!next.isDirectory()) {
        return next.getName();
      }
      if (content().read() >= 0) {
        throw new IOException("a directory has content");
      }
    }
    end.transferTo(OutputStream.nullOutputStream());
    end.check(entries);
    return null;
  }

  /** A file's CRC may follow it, and is then known only once the next header has been read. */
  private @Nullable ZipArchiveEntry advance() throws IOException {
    ZipArchiveEntry finished = entry;
    rationed.allow(Long.MAX_VALUE / 2);
    entry = zip.getNextEntry();
    if (finished != null && finished.getCrc() != check.getValue()) {
      throw new IOException("a file fails its CRC");
    }
    check.reset();
    entries += entry == null ? 0 : 1;
    return entry;
  }

  @Override
  public InputStream content() {
    return new BlockStream() {
      @Override
      protected int readSome(byte[] target, int offset, int length) throws IOException {
        rationed.allow(MAX_UNSIZED);
        int count = zip.read(target, offset, length);
        if (count == 0) {
          throw new IOException("a file's data does not advance");
        }
        check.update(target, offset, Math.max(count, 0));
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
