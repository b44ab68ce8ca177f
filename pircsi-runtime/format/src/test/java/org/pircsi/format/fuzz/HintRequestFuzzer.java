package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintRequest;

/** A request to a helper. What is accepted is within the bound on a helper's work. */
public final class HintRequestFuzzer {
  private static final int CHECK_LENGTH = 16;

  private HintRequestFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(
        new HintRequest(Samples.MANIFEST, new byte[32], 0, 35, 0, 554, true).frame(),
        new HintRequest(Samples.MANIFEST, new byte[32], 0, 1, 1 << 29, 64, false).frame());
  }

  public static boolean accepts(byte[] input) {
    try {
      HintRequest request =
          HintRequest.parse(Samples.resealed(input, CHECK_LENGTH), Samples.MANIFEST);
      assertThat(request.count()).isBetween(1, 64 * request.sparsity());
      assertThat((long) request.first() + request.count()).isBetween(1L, 1L << 30);
      return true;
    } catch (PircsiException | StaleException e) {
      return false;
    }
  }
}
