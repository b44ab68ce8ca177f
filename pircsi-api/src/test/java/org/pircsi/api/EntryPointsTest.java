package org.pircsi.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Wallet;

class EntryPointsTest {
  @Test
  void aMissingRuntimeIsNamed() {
    assertThatThrownBy(Pircsi::load).hasMessageContaining("pircsi-runtime");
    assertThatThrownBy(() -> Field.of(2)).hasMessageContaining("pircsi-runtime");
    assertThatThrownBy(() -> Wallet.open(Path.of("w"))).hasMessageContaining("pircsi-runtime");
  }

  @Test
  void anEndpointIsAUrlOrAPathAndNeverShowsItsToken() {
    assertThat(Endpoint.of("HTTP://localhost:80/pir").withToken("hush"))
        .hasToString("http://localhost:80/pir");
    Endpoint file = Endpoint.of("a b#c?.db");
    assertThat(file).hasToString(Path.of("a b#c?.db").toAbsolutePath().toString());
    assertThat(Endpoint.of(file.uri().toString()).uri()).isEqualTo(file.uri());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftp://localhost",
        "http://",
        "http://a b",
        "http://me:hush@localhost",
        "http://localhost?hush",
        "http://localhost:99999",
        "file://host/x"
      })
  void otherUrlsAreRefused(String location) {
    assertThatThrownBy(() -> Endpoint.of(location))
        .isInstanceOf(PircsiException.class)
        .hasMessageNotContaining("hush");
  }

  @Test
  void sideInformationIsSpentOnceAndOnlyIfThatWasRecorded() {
    AtomicInteger attempts = new AtomicInteger();
    Runnable failsOnce =
        () -> {
          if (attempts.incrementAndGet() == 1) {
            throw new PircsiException(Reason.STORAGE, "disk full");
          }
        };
    Combination terms = Combination.of(Mod7.FIELD, new int[] {4321}, new int[] {5});
    SideInformation side = SideInformation.of("00", terms, new byte[1], failsOnce);
    assertThatThrownBy(side::spend).hasMessage("disk full");
    assertThat(side.isSpent()).isFalse();
    side.spend();
    assertThatThrownBy(side::spend).hasFieldOrPropertyWithValue("reason", Reason.SPENT);
    assertThat(attempts).hasValue(2);
    assertThat(side + " " + terms).doesNotContain("4321");
  }
}
