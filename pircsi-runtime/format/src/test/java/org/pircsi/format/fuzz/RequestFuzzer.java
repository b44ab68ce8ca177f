package org.pircsi.format.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.Responder;

/** A request is refused, or gets a reply that a client accepts. */
public final class RequestFuzzer {
  private static final int CHECK_LENGTH = 16;

  private RequestFuzzer() {}

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] query : QueryFuzzer.seeds()) {
      seeds.add(Request.frame(Samples.MANIFEST, List.of(query)));
    }
    seeds.add(Request.frame(Samples.MANIFEST, QueryFuzzer.seeds()));
    return seeds;
  }

  public static boolean accepts(byte[] input) throws IOException {
    byte[] bytes = Samples.resealed(input, CHECK_LENGTH);
    int length = Samples.SHAPE.recordLength();
    Request request;
    byte[] reply;
    try {
      request = Request.parse(bytes, Samples.MANIFEST);
      reply = new Responder(request, Messages.of(Samples.RECORDS, length)).readAllBytes();
    } catch (PircsiException | StaleException e) {
      return false;
    }
    Reply.read(
        new ByteArrayInputStream(reply), bytes, request.rowCount(), length, (row, from, at) -> {});
    return true;
  }
}
