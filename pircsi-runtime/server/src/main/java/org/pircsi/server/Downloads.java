package org.pircsi.server;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.store.file.DatabaseFile;

/** The routes whose bytes never change under one URL, so that any cache may keep them. */
final class Downloads {
  private Downloads() {}

  static void records(Exchange exchange, DatabaseFile file, VersionTag tag)
      throws Refused, StaleException {
    tag.requireCurrent(file.manifest());
    send(
        exchange,
        tag,
        file.manifest().shape().byteCount(),
        range -> file.recordBuffers(range.first(), range.getLength()));
  }

  static void difference(Exchange exchange, DatabaseFile file, VersionTag from) throws Refused {
    try {
      from.requireCurrent(file.manifest());
    } catch (StaleException expected) {
      ByteBuffer step = file.difference(from.version()).orElseThrow(() -> gone(from));
      send(
          exchange,
          from,
          step.remaining(),
          range -> List.of(step.slice((int) range.first(), (int) range.getLength())));
      return;
    }
    throw new Refused(Refusal.BEHIND, "version " + (from.version() + 1) + " is not there yet");
  }

  private static Refused gone(VersionTag from) {
    return new Refused(
        Refusal.SYNC_NEEDED,
        "the database has changed too much since version " + from.version() + "; sync again");
  }

  private static void send(
      Exchange exchange, VersionTag tag, long length, Function<ByteRange, List<ByteBuffer>> content)
      throws Refused {
    String etag = "\"" + tag + "\"";
    HttpFields asked = exchange.request().getHeaders();
    HttpFields.Mutable headers = exchange.headers();
    headers.put(HttpHeader.ETAG, etag);
    headers.put(HttpHeader.ACCEPT_RANGES, "bytes");
    headers.put(HttpHeader.CACHE_CONTROL, "max-age=31536000, immutable");
    // A cache must not give what one token fetched to a client without it.
    headers.put(HttpHeader.VARY, HttpHeader.AUTHORIZATION.asString());
    List<String> known = asked.getCSV(HttpHeader.IF_NONE_MATCH, true);
    if (known.contains(etag) || known.contains("W/" + etag) || known.contains("*")) {
      exchange.status(HttpStatus.NOT_MODIFIED_304);
      headers.put(HttpHeader.CONTENT_LENGTH, length);
      exchange.sendHead();
      return;
    }
    ByteRange range = new ByteRange(0, length - 1);
    String wanted = asked.get(HttpHeader.RANGE);
    String condition = asked.get(HttpHeader.IF_RANGE);
    // HTTP lets a server ignore a Range, and we do for any but a single range of bytes.
    if (wanted != null
        && wanted.matches("bytes=([0-9]{1,18}-[0-9]{0,18}|-[0-9]{1,18})")
        && (condition == null || condition.equals(etag))) {
      List<ByteRange> ranges = ByteRange.parse(List.of(wanted), length);
      if (ranges.isEmpty() || ranges.get(0).getLength() < 1) {
        headers.put(HttpHeader.CONTENT_RANGE, ByteRange.toNonSatisfiableHeaderValue(length));
        throw new Refused(Refusal.BAD_RANGE, "the range lies outside the " + length + " bytes");
      }
      range = ranges.get(0);
      exchange.status(HttpStatus.PARTIAL_CONTENT_206);
      headers.put(HttpHeader.CONTENT_RANGE, range.toHeaderValue(length));
    }
    Pump.send(exchange, Pieces.mapped(content.apply(range)), range.getLength(), Runnable::run);
  }
}
