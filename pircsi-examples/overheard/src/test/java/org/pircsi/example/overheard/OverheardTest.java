package org.pircsi.example.overheard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Retrieval;

class OverheardTest {
  /** A packet holds the chunk 14 times in 60, so 100 tries miss a case under once in 10^11. */
  @Test
  void anyPacketPaysForTheFetch() {
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      Retrieval result = Overheard.fetch(42);
      assertThat(new String(result.content(), UTF_8)).isEqualTo("chunk 42");
      outcomes.add(result.protocol() + " " + result.messagesDownloaded());
    }
    assertThat(outcomes).containsExactlyInAnyOrder("rp 4", "model2-disjoint 2");
  }
}
