package org.pircsi.store.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.ServiceLoader;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.Codecs;
import org.pircsi.format.codec.RefusedInput;

/** Finds each wrapping's decoder. All but gzip's are in a module that a lookup client lacks. */
final class Libraries {
  private Libraries() {}

  static InputStream decompress(Wrapping kind, InputStream in) throws IOException {
    return switch (kind) {
      case GZIP -> new Gzip(in);
      case XZ -> codecs(kind).xz(in);
      case BZIP2 -> codecs(kind).bzip2(in);
      case ZSTD -> codecs(kind).zstd(in);
      case ZIP, TAR, XLSX -> throw new IllegalArgumentException(kind + " is no compression");
    };
  }

  static Archive archive(Wrapping kind, InputStream in) throws IOException {
    return kind == Wrapping.ZIP ? codecs(kind).zip(in) : codecs(kind).tar(in);
  }

  static Codecs codecs(Wrapping needed) throws RefusedInput {
    return Installed.CODECS.orElseThrow(
        () ->
            new RefusedInput(
                "it is in the "
                    + needed
                    + " format, which only packing reads, with the artifact pircsi-codecs;"
                    + " unpack it"));
  }

  private static final class Installed {
    static final Optional<Codecs> CODECS =
        ServiceLoader.load(Codecs.class, Libraries.class.getClassLoader()).findFirst();
  }
}
