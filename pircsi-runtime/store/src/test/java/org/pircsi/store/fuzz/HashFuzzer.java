package org.pircsi.store.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.HashSink;
import org.pircsi.store.source.HashSource;
import org.pircsi.store.source.Wrappers;

/** An input is a list of hashes, or an archive of ranges. */
public final class HashFuzzer {
  private HashFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    byte[] range = ("1e".repeat(17) + "0:7\r\n" + "F".repeat(35) + ":0").getBytes(UTF_8);
    return List.of(
        ("\uFEFF" + "5B".repeat(20) + ":15\uFEFF" + "a0".repeat(20) + ":3 \r\n").getBytes(UTF_8),
        ("88".repeat(16) + "\n").getBytes(UTF_8),
        Wrappers.tar(Map.of("5BAA6.txt", range)));
  }

  public static boolean accepts(byte[] input) throws IOException {
    HashSink sink =
        (hash, count) -> {
          assertThat(hash.length).isIn(16, 20);
          assertThat(count).isPositive();
        };
    try {
      new HashSource(HashSource.Purpose.ADDITIONS, null, sink, TextFuzzer.LISTENER)
          .read(Scratch.holding(input), file -> false);
      return true;
    } catch (PircsiException e) {
      return TextFuzzer.refused(e);
    }
  }
}
