package org.pircsi.format.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.pircsi.format.wire.SchemeOffers;
import org.pircsi.format.wire.VersionTag;

/** The header that offers schemes is refused, or means the same when it is written again. */
public final class SchemeOffersFuzzer {
  private SchemeOffersFuzzer() {}

  public static List<byte[]> seeds() {
    VersionTag tag = VersionTag.of(Samples.MANIFEST);
    return List.of(
        ("lattice=" + tag).getBytes(ISO_8859_1),
        ("a=" + tag + ";later=1, ,b-2=" + tag).getBytes(ISO_8859_1));
  }

  public static boolean accepts(byte[] input) throws IOException {
    Map<String, VersionTag> offers;
    try {
      offers = SchemeOffers.parse(new String(input, ISO_8859_1));
    } catch (IOException e) {
      return false;
    }
    assertThat(SchemeOffers.parse(SchemeOffers.format(offers))).isEqualTo(offers);
    return true;
  }
}
