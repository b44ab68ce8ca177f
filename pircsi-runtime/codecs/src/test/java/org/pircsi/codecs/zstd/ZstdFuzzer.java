package org.pircsi.codecs.zstd;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** An input is a Zstandard file. Damage must give an IOException, and nothing unchecked. */
public final class ZstdFuzzer {
  private static final int MOST_BYTES = 1 << 20;

  private ZstdFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    return List.of(fixture("short"), fixture("small-window"), fixture("zeros"));
  }

  public static boolean accepts(byte[] input) {
    try {
      decode(input);
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  static byte[] decode(byte[] file) throws IOException {
    try (InputStream in = new ZstdStream(new ByteArrayInputStream(file), MOST_BYTES)) {
      return in.readNBytes(MOST_BYTES);
    }
  }

  static byte[] fixture(String name) throws IOException {
    try (InputStream in = ZstdFuzzer.class.getResourceAsStream("/fixtures/" + name + ".zst")) {
      return in.readAllBytes();
    }
  }
}
