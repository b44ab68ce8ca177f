package org.pircsi.store.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.Dialect;
import org.pircsi.store.source.TableSource;
import org.pircsi.store.source.Wrappers;

/** An input is a compressed table or an archive. */
public final class ArchiveFuzzer {
  private ArchiveFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String kinds : List.of("gz", "bz2", "zst", "zip", "tar", "zip.zst")) {
      seeds.add(Wrappers.wrap(kinds, "id,n\n1,2\n".getBytes(UTF_8)));
    }
    return seeds;
  }

  public static boolean accepts(byte[] input) throws IOException {
    try {
      TableSource.read(
          Scratch.holding(input), Dialect.of("id"), (key, value) -> {}, TextFuzzer.LISTENER);
      return true;
    } catch (PircsiException e) {
      return TextFuzzer.refused(e);
    }
  }
}
