package org.pircsi.server.http;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.SchemeReply;
import org.pircsi.format.wire.SchemeRequest;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.ServedScheme;

/** The route for any scheme's queries: read, check the sizes, wait for a pass, reply. */
final class SchemeRoute {
  private final HttpOptions options;
  private final Backend backend;
  private final Uploads uploads;
  private final Passes passes;

  SchemeRoute(HttpOptions options, Backend backend, Uploads uploads, Passes passes) {
    this.options = options;
    this.backend = backend;
    this.uploads = uploads;
    this.passes = passes;
  }

  static ServedScheme named(String name, Map<String, ServedScheme> schemes) throws Refused {
    ServedScheme scheme = schemes.get(name);
    if (scheme == null) {
      String others = String.join(", ", new TreeSet<>(schemes.keySet()));
      throw new Refused(
          Refusal.NO_ROUTE,
          "this server does not serve "
              + name
              + (others.isEmpty() ? "" : ", only " + others)
              + "; start it with --scheme "
              + name);
    }
    return scheme;
  }

  void serve(Exchange exchange, String name) throws Refused {
    long limit = SchemeRequest.bodyLimit(named(name, backend.schemes()).service());
    uploads.read(
        exchange,
        Math.min(limit, Limits.MAX_REQUEST_LENGTH),
        (body, lease) -> answer(exchange, name, body, lease));
  }

  private void answer(Exchange exchange, String name, byte[] body, MemoryBudget.Lease lease)
      throws Refused, StaleException {
    // The whole reply comes from this version, even if the next one becomes ready meanwhile.
    ServedScheme scheme = named(name, backend.schemes());
    Service service = scheme.service();
    lease.take(body.length);
    List<byte[]> queries = parse(body, name, scheme);
    long length = SchemeReply.length(service, queries.size());
    // The parts' answers, the same joined, and a piece of the reply.
    lease.take(2L * queries.size() * service.answerLength() + Math.min(length, Pieces.HEAP_LENGTH));
    Passes.Ticket ticket = passes.join(name, scheme, queries);
    exchange.whenDone(ticket::leave);
    AwaitedReply.send(exchange, body, scheme.preamble(), ticket, length, options.heartbeat());
  }

  private List<byte[]> parse(byte[] body, String name, ServedScheme scheme)
      throws Refused, StaleException {
    try {
      return Refused.unlessParsed(
          () -> SchemeRequest.parse(body, scheme.version().manifest(), scheme.service()));
    } catch (Refused refused) {
      // A database that was packed anew has another identity, and is not wrong for that.
      if (refused.refusal == Refusal.WRONG_DATABASE
          && SchemeRequest.versionOf(body).equals(VersionTag.of(backend.current().manifest()))) {
        throw new Refused(Refusal.BEHIND, name + " is still being prepared for that version");
      }
      throw refused;
    }
  }
}
