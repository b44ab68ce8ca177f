package org.pircsi.store.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.pircsi.api.SideInformation;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.SideInformationFile;

/** Any file that is accepted can be spent, and is then refused as spent. */
public final class SideInformationFuzzer {
  // The checksum is optional, so leaving it out gets mutations past it.
  private static final String UNSEALED =
      """
      {"format":"pircsi-side-information","version":1,"database":"f\\u00610f","field":256,
      "terms":[[2,7],[0,1]],"value":"false000","spent":false,"checksum":null}\
      """;

  private SideInformationFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(
        UNSEALED.getBytes(UTF_8),
        UNSEALED.getBytes(UTF_16),
        UNSEALED.getBytes(Charset.forName("UTF-32LE")));
  }

  public static boolean accepts(byte[] input) throws IOException {
    Path file = Scratch.holding(input);
    SideInformation side;
    try {
      side = SideInformationFile.read(file);
    } catch (PircsiException e) {
      assertThat(e.reason()).isNotEqualTo(PircsiException.Reason.STORAGE);
      return false;
    }
    side.spend();
    assertThat(
            catchThrowableOfType(PircsiException.class, () -> SideInformationFile.read(file))
                .reason())
        .isEqualTo(PircsiException.Reason.SPENT);
    return true;
  }
}
