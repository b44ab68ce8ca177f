package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.EchoPart;
import org.pircsi.format.wire.SchemeRequest;
import org.pircsi.format.wire.VersionTag;

/** A scheme's request is refused, or gives the queries that it ends with. */
public final class SchemeRequestFuzzer {
  static final Service SERVICE = EchoPart.service(3, 2, 4);

  private static final int CHECK_LENGTH = 16;

  private SchemeRequestFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(request(1), request(2), request(64));
  }

  static byte[] request(int queries) {
    return SchemeRequest.frame(
        Samples.MANIFEST, SERVICE, Collections.nCopies(queries, new byte[] {1, 2, 3}));
  }

  public static boolean accepts(byte[] input) {
    byte[] bytes = Samples.resealed(input, CHECK_LENGTH);
    List<byte[]> queries;
    try {
      queries = SchemeRequest.parse(bytes, Samples.MANIFEST, SERVICE);
    } catch (PircsiException | StaleException e) {
      return false;
    }
    assertThat(SchemeRequest.versionOf(bytes)).isEqualTo(VersionTag.of(Samples.MANIFEST));
    assertThat(queries).hasSizeBetween(1, SchemeRequest.maxQueries(SERVICE));
    ByteBuffer tail = ByteBuffer.allocate(queries.size() * SERVICE.queryLength() + CHECK_LENGTH);
    queries.forEach(tail::put);
    assertThat(bytes).endsWith(tail.put(bytes, bytes.length - CHECK_LENGTH, CHECK_LENGTH).array());
    return true;
  }
}
