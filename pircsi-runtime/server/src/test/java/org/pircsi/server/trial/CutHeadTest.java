package org.pircsi.server.trial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;

/** A network that cuts replies twice running must not make a server pass for another program. */
class CutHeadTest {
  private static final Records RECORDS = new Records(256, 4);

  private interface Call {
    void on(Origin origin) throws Exception;
  }

  @Test
  void aCutHeadIsAPassingFaultHoweverOftenItComes(@TempDir Path folder) throws Exception {
    try (Site site = Site.of(folder, RECORDS);
        Origin origin = Origin.open(Endpoint.of(site.proxy.uri()))) {
      Manifest first = origin.manifest();
      site.advance(RECORDS);
      assertPassing(site, origin, Origin::manifest);
      assertPassing(site, origin, stale -> stale.records(first, 0).close());
    }
  }

  private static void assertPassing(Site site, Origin origin, Call call) {
    AtomicInteger headLength = new AtomicInteger(1);
    for (int length = 0; length < headLength.get(); length++) {
      int kept = length;
      site.proxy.tampering =
          (path, reply) -> {
            headLength.set(new String(reply, ISO_8859_1).indexOf("\r\n\r\n"));
            return Arrays.copyOf(reply, kept);
          };
      for (int time = 0; time < 2; time++) {
        assertThatIOException().as("cut after %d bytes", kept).isThrownBy(() -> call.on(origin));
      }
    }
  }
}
