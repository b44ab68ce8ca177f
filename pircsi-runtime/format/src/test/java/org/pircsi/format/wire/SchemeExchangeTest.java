package org.pircsi.format.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;

class SchemeExchangeTest {
  private static final Manifest MANIFEST = Samples.manifest(new byte[32], 2, 1);
  private static final Service SERVICE = EchoPart.service(3, 2, 4);

  private final byte[] request = SchemeRequest.frame(MANIFEST, SERVICE, List.of(new byte[3]));

  @Test
  void everyDamagedByteOfARequestIsDamage() {
    for (int at = 0; at < request.length; at++) {
      byte[] damaged = request.clone();
      damaged[at] ^= 2;
      assertThatThrownBy(() -> SchemeRequest.parse(damaged, MANIFEST, SERVICE))
          .isInstanceOfSatisfying(
              PircsiException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DAMAGED));
    }
  }

  @Test
  void aReplyThatIsDamagedCutLongOrAnothersIsRefused() throws IOException {
    byte[] reply =
        new SchemeResponder(request, List.of(ByteBuffer.allocate(4)), () -> List.of(new byte[2]))
            .readAllBytes();
    assertThat(read(reply, request).answers()).containsExactly(new byte[2]);
    assertThat(reply).hasSize((int) SchemeReply.length(SERVICE, 1));
    for (int at = 0; at < reply.length; at++) {
      byte[] damaged = reply.clone();
      damaged[at] ^= 1;
      byte[] cut = Arrays.copyOf(reply, at);
      assertThatIOException().isThrownBy(() -> read(damaged, request));
      assertThatIOException().isThrownBy(() -> read(cut, request));
    }
    assertThatIOException().isThrownBy(() -> read(Arrays.copyOf(reply, reply.length + 1), request));
    byte[] another = SchemeRequest.frame(MANIFEST, SERVICE, List.of(new byte[] {0, 0, 1}));
    assertThatIOException().isThrownBy(() -> read(reply, another));
  }

  @Test
  void aQueryOfAnotherLengthNeverLeaves() {
    assertThatThrownBy(() -> SchemeRequest.frame(MANIFEST, SERVICE, List.of(new byte[77])))
        .hasMessageContaining("its 3 bytes")
        .hasMessageNotContaining("77");
  }

  @Test
  void aRequestHoldsWhatFitsIn4MiBWithItsAnswers() {
    assertThat(SchemeRequest.maxQueries(SERVICE)).isEqualTo(64);
    assertThat(SchemeRequest.maxQueries(EchoPart.service(1 << 19, 1 << 19, 9))).isEqualTo(4);
    assertThat(SchemeRequest.maxQueries(EchoPart.service(1 << 19, (1 << 19) + 1, 0))).isEqualTo(3);
    assertThat(SchemeRequest.maxQueries(EchoPart.service(1 << 30, 1 << 30, 0))).isEqualTo(1);
  }

  @Test
  void aGarbledOfferIsAFaultAndNotAMissingScheme() throws IOException {
    String offer = "a=" + VersionTag.of(MANIFEST);
    assertThat(SchemeOffers.parse("")).isEmpty();
    assertThat(SchemeOffers.parse(offer + ";new=1")).containsOnlyKeys("a");
    for (String garbled : List.of("a", "a=", offer + "0", offer + "," + offer, "A" + offer)) {
      assertThatIOException().isThrownBy(() -> SchemeOffers.parse(garbled));
    }
  }

  private static SchemeReply read(byte[] reply, byte[] request) throws IOException {
    return SchemeReply.read(new ByteArrayInputStream(reply), request, SERVICE, 1);
  }
}
