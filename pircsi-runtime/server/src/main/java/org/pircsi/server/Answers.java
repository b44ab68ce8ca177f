package org.pircsi.server;

import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.Responder;
import org.pircsi.store.file.DatabaseFile;

/** The route that answers queries: read, check against the limits, evaluate, stream. */
final class Answers {
  /**
   * A field's tables are kept for good once built, so clients must not choose among thousands of
   * large ones. Of those, only the largest can hold arbitrary bytes.
   */
  private static final int MAX_SMALL_FIELD = 257;

  private final Settings settings;
  private final Supplier<DatabaseFile> database;
  private final MemoryBudget memory;
  private final ScanLane scans;
  private final Metrics metrics;

  Answers(
      Settings settings,
      Supplier<DatabaseFile> database,
      MemoryBudget memory,
      ScanLane scans,
      Metrics metrics) {
    this.settings = settings;
    this.database = database;
    this.memory = memory;
    this.scans = scans;
    this.metrics = metrics;
    warnIfAScanCannotFit(database.get().manifest());
  }

  void serve(Exchange exchange) throws Refused {
    MemoryBudget.Lease lease = memory.newLease();
    exchange.whenDone(lease::close);
    long limit =
        Math.min(new Limits(database.get().manifest()).maxRequestLength(), memory.longestBody());
    BodyBuffer body = new BodyBuffer(lease, exchange.request().getLength(), (int) limit);
    Runnable answer = () -> exchange.run(() -> answer(exchange, body.finish(), lease));
    new BodyReader(exchange.request(), settings, body, answer, exchange::fail).run();
  }

  private void answer(Exchange exchange, byte[] body, MemoryBudget.Lease lease)
      throws Refused, StaleException {
    // The whole reply comes from this version, even if an update lands meanwhile.
    DatabaseFile served = database.get();
    Request request = parse(body, served.manifest());
    int recordLength = served.manifest().recordLength();
    long length = Reply.length(request.rowCount(), recordLength);
    Executor worker =
        ScanLane.isScan(request.termCount() + request.rowCount(), recordLength)
            ? scans.admit(exchange)
            : Runnable::run;
    lease.take(
        Responder.workingBytes(request, recordLength) + Math.min(length, Pieces.COMPUTED_LENGTH));
    metrics.countQueries(request);
    Pieces reply = Pieces.computed(new Responder(request, served.messages()), length);
    Pump.send(exchange, reply, length, worker);
  }

  private static Request parse(byte[] body, Manifest manifest) throws Refused, StaleException {
    Request request;
    try {
      request = Request.parse(body, manifest);
    } catch (PircsiException e) {
      if (e.reason() == Reason.DAMAGED) {
        throw new Refused(Refusal.DAMAGED, e.getMessage());
      }
      throw e;
    }
    for (int query = 0; query < request.queryCount(); query++) {
      int order = request.fieldOrder(query);
      if (order > MAX_SMALL_FIELD && order != Field.MAX_ORDER) {
        throw new Refused(Refusal.MALFORMED, "a server takes fields up to GF(257), and GF(65536)");
      }
    }
    return request;
  }

  /** A wallet's fallback names every index, at about half its bits plus three; dense takes 8. */
  private void warnIfAScanCannotFit(Manifest manifest) {
    double indexBits = Math.log(manifest.recordCount()) / Math.log(2);
    long upload = (long) (manifest.recordCount() * Math.max(8, indexBits / 2 + 3) / 8);
    long needed = upload * 8 / 5 + 4L * manifest.recordLength();
    if (needed > settings.requestMemory()) {
      settings
          .notices()
          .accept(
              "a lookup that needs a full scan would be refused for lack of memory; run with -Xmx"
                  + ((needed >> 19) + 64)
                  + "m or more");
    }
  }
}
