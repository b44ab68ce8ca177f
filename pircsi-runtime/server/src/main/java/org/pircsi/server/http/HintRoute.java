package org.pircsi.server.http;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintMaker;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.ServedVersion;

/**
 * A helper's route, which makes a wallet's hints. The request holds the wallet's key, so it stays
 * in memory. Each request is a scan, and its work stops when its client goes.
 */
final class HintRoute {
  private final @Nullable HintMaker maker;
  private final Backend backend;
  private final Uploads uploads;
  private final ScanLane scans;

  HintRoute(boolean on, Backend backend, Uploads uploads, ScanLane scans) {
    this.maker = on ? HintMaker.find() : null;
    this.backend = backend;
    this.uploads = uploads;
    this.scans = scans;
  }

  void serve(Exchange exchange) throws Refused {
    HintMaker present = maker;
    if (present == null) {
      throw noHelper();
    }
    uploads.read(
        exchange,
        HintMaker.MAX_REQUEST_LENGTH,
        (body, lease) -> answer(exchange, present, body, lease));
  }

  private void answer(Exchange exchange, HintMaker present, byte[] body, MemoryBudget.Lease lease)
      throws Refused, StaleException {
    ServedVersion served = backend.current();
    Messages records = served.messages().orElseThrow(HintRoute::noHelper);
    HintMaker.Job job = Refused.unlessParsed(() -> present.parse(body, served.manifest()));
    Executor worker = scans.admit(exchange);
    lease.take(job.workingBytes() + Pieces.HEAP_LENGTH);
    Pieces reply = Pieces.computed(job.reply(records), job.replyLength());
    Pump.send(exchange, Routes.MEDIA_TYPE, reply, job.replyLength(), worker);
  }

  private static Refused noHelper() {
    return new Refused(Refusal.NO_ROUTE, "this server is no helper; start it with --helper");
  }
}
