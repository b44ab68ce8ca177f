package org.pircsi.server.http;

import java.util.concurrent.Executor;
import org.pircsi.api.algebra.Field;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.Responder;
import org.pircsi.format.wire.Routes;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.ServedVersion;

/** The route for linear combinations: read, check against the limits, evaluate, stream. */
final class CombinationRoute {
  /**
   * A field's tables are kept for good once built, so clients must not choose among thousands of
   * large ones. Of those, only the largest can hold arbitrary bytes.
   */
  private static final int MAX_SMALL_FIELD = 257;

  private final Backend backend;
  private final Uploads uploads;
  private final ScanLane scans;
  private final Metrics metrics;

  CombinationRoute(Backend backend, Uploads uploads, ScanLane scans, Metrics metrics) {
    this.backend = backend;
    this.uploads = uploads;
    this.scans = scans;
    this.metrics = metrics;
  }

  void serve(Exchange exchange) throws Refused {
    int limit = new Limits(backend.current().manifest()).maxRequestLength();
    uploads.read(exchange, limit, (body, lease) -> answer(exchange, body, lease));
  }

  private void answer(Exchange exchange, byte[] body, MemoryBudget.Lease lease)
      throws Refused, StaleException {
    // The whole reply comes from this version, even if an update lands meanwhile.
    ServedVersion served = backend.current();
    Request request = Refused.unlessParsed(() -> Request.parse(body, served.manifest()));
    requireKeptFields(request);
    int recordLength = served.manifest().recordLength();
    long length = Reply.length(request.rowCount(), recordLength);
    Executor worker =
        ScanLane.isScan(request.termCount() + request.rowCount(), recordLength)
            ? scans.admit(exchange)
            : Runnable::run;
    lease.take(
        Responder.workingBytes(request, recordLength) + Math.min(length, Pieces.HEAP_LENGTH));
    metrics.countQueries(request);
    Pieces reply = Pieces.computed(new Responder(request, recordLength, served::evaluate), length);
    Pump.send(exchange, Routes.MEDIA_TYPE, reply, length, worker);
  }

  private static void requireKeptFields(Request request) throws Refused {
    for (int query = 0; query < request.queryCount(); query++) {
      int order = request.fieldOrder(query);
      if (order > MAX_SMALL_FIELD && order != Field.MAX_ORDER) {
        throw new Refused(Refusal.MALFORMED, "a server takes fields up to GF(257), and GF(65536)");
      }
    }
  }
}
