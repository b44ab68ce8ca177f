package org.pircsi.format.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.wire.QueryCodec;

/** Whatever decodes as a query survives being encoded again. */
public final class QueryFuzzer {
  private QueryFuzzer() {}

  public static List<byte[]> seeds() {
    return Samples.queries().stream().map(QueryCodec::encode).toList();
  }

  public static boolean accepts(byte[] input) {
    Query query;
    try {
      query = QueryCodec.decode(input);
    } catch (PircsiException e) {
      return false;
    }
    assertThat(QueryCodec.decode(QueryCodec.encode(query))).isEqualTo(query);
    return true;
  }
}
