package org.pircsi.core.lookup;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.SchemeRequest;
import org.pircsi.format.wire.SchemeResponder;

/** A service run in this process, for trying a scheme on a local file. It saves nothing. */
final class LocalService {
  private final Manifest version;
  private final Service service;
  private final List<Prepared> parts;

  private record Prepared(Part part, Rows rows, ByteBuffer state) {
    static Prepared of(Part part, Messages records) {
      Rows rows = Rows.of(records, part.strip());
      ByteBuffer state = ByteBuffer.allocateDirect(part.stateLength());
      part.prepare(rows, state.duplicate());
      return new Prepared(part, rows, state);
    }
  }

  LocalService(Manifest version, Service service, Messages records) {
    this.version = version;
    this.service = service;
    long needed = service.parts().stream().mapToLong(Part::stateLength).sum();
    if (needed > Runtime.getRuntime().maxMemory() / 2) {
      throw PircsiException.invalid(
          "this scheme's service needs %d MiB for a local file; serve the file, or raise -Xmx",
          needed >> 20);
    }
    parts = service.parts().parallelStream().map(part -> Prepared.of(part, records)).toList();
  }

  InputStream answer(byte[] request) throws StaleException {
    List<byte[]> queries = SchemeRequest.parse(request, version, service);
    List<ByteBuffer> preamble = new ArrayList<>();
    List<List<byte[]>> byPart = new ArrayList<>();
    for (Prepared each : parts) {
      preamble.add(each.state().slice(0, each.part().preambleLength()));
      byPart.add(each.part().answer(each.rows(), each.state().asReadOnlyBuffer(), queries));
    }
    List<byte[]> pieces = new ArrayList<>();
    for (int query = 0; query < queries.size(); query++) {
      for (List<byte[]> answers : byPart) {
        pieces.add(answers.get(query));
      }
    }
    return new SchemeResponder(request, preamble, () -> pieces);
  }
}
