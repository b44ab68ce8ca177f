package org.pircsi.codecs;

import com.google.auto.service.AutoService;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.pircsi.codecs.archive.TarFiles;
import org.pircsi.codecs.archive.ZipFiles;
import org.pircsi.codecs.xlsx.Xlsx;
import org.pircsi.codecs.zstd.ZstdStream;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.Codecs;
import org.pircsi.format.codec.RefusedInput;
import org.pircsi.format.codec.Workbook;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The codecs of Commons Compress, XZ for Java and fastexcel, and our own for Zstandard. */
@AutoService(Codecs.class)
public final class LibraryCodecs implements Codecs {
  /** It admits every preset of xz and zstd, and is zstd's own limit. */
  private static final int MAX_WINDOW = 128 << 20;

  /** What xz needs beside its dictionary. */
  private static final int XZ_TABLES_KIB = 1 << 10;

  @Override
  public InputStream xz(InputStream in) throws IOException {
    InputStream xz = new XZInputStream(buffered(in), (windowLimit() >> 10) + XZ_TABLES_KIB);
    return new BlockStream() {
      @Override
      protected int readSome(byte[] target, int offset, int length) throws IOException {
        try {
          return xz.read(target, offset, length);
        } catch (MemoryLimitException e) {
          throw RefusedInput.window((long) e.getMemoryNeeded() << 10, windowLimit());
        }
      }

      @Override
      public void close() throws IOException {
        xz.close();
      }
    };
  }

  @Override
  public InputStream bzip2(InputStream in) throws IOException {
    return new BZip2CompressorInputStream(buffered(in), /* decompressConcatenated= */ true);
  }

  @Override
  public InputStream zstd(InputStream in) {
    return new ZstdStream(buffered(in), windowLimit());
  }

  @Override
  public Archive zip(InputStream in) {
    return new ZipFiles(buffered(in));
  }

  @Override
  public Archive tar(InputStream in) {
    return new TarFiles(buffered(in));
  }

  @Override
  public Workbook xlsx(Path file, long maxBytes) throws IOException {
    return Xlsx.open(file, maxBytes);
  }

  private static int windowLimit() {
    return (int) Math.min(MAX_WINDOW, Runtime.getRuntime().maxMemory() / 3);
  }

  /** The decoders read a few bytes at a time. */
  private static InputStream buffered(InputStream in) {
    return new BufferedInputStream(in, 1 << 15);
  }
}
