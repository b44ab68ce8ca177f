package org.pircsi.format.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;

/** A part that has sizes and little else: it answers with the start of the query. */
public record EchoPart(int answerLength, int preambleLength) implements Part {
  public static Service service(int queryLength, int answerLength, int preambleLength) {
    return new Service(queryLength, List.of(new EchoPart(answerLength, preambleLength)));
  }

  @Override
  public Strip strip() {
    return new Strip(0, 1, 1, 1);
  }

  @Override
  public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
    return queries.stream().map(query -> Arrays.copyOf(query, answerLength)).toList();
  }
}
