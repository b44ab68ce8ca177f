package org.pircsi.core.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.BatchBudget;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.SchemeReply;
import org.pircsi.format.wire.SchemeRequest;

/**
 * Puts queries about one version into requests, and sends each until an intact reply comes. A
 * request that anybody on the way finds too large is sent again in halves.
 */
final class Exchanges {
  private final Line line;
  private final Manifest version;
  private int mostQueries = Integer.MAX_VALUE;
  private @Nullable LocalService local;

  private interface Sender<Q> {
    void send(List<Q> queries) throws StaleException;
  }

  Exchanges(Line line, Manifest version) {
    this.line = line;
    this.version = version;
  }

  List<List<byte[]>> combine(List<Query> queries) throws StaleException {
    List<List<byte[]>> values = new ArrayList<>();
    for (int from = 0; from < queries.size(); ) {
      BatchBudget budget = new BatchBudget(version);
      int to = from;
      for (boolean room = true; room && to < queries.size(); ) {
        room = budget.add(queries.get(to++));
      }
      inPieces(queries.subList(from, to), to - from, piece -> values.addAll(combineOnce(piece)));
      from = to;
    }
    return values;
  }

  private List<List<byte[]>> combineOnce(List<Query> queries) throws StaleException {
    List<byte[]> encoded = new ArrayList<>();
    long rowCount = 0;
    for (Query query : queries) {
      encoded.add(QueryCodec.encode(query));
      rowCount += query.size();
    }
    byte[] request = Request.frame(version, encoded);
    long expected = rowCount;
    List<byte[]> rows = line.retry(() -> readRows(request, expected));
    line.exchanged(request.length, Reply.length(rowCount, version.recordLength()));
    List<List<byte[]>> values = new ArrayList<>();
    int next = 0;
    for (Query query : queries) {
      values.add(rows.subList(next, next + query.size()));
      next += query.size();
    }
    return values;
  }

  private List<byte[]> readRows(byte[] request, long count) throws IOException, StaleException {
    int length = version.recordLength();
    List<byte[]> rows = new ArrayList<>();
    try (InputStream in = line.origin().answer(request)) {
      Reply.read(
          in,
          request,
          count,
          length,
          (row, buffer, offset) -> rows.add(Arrays.copyOfRange(buffer, offset, offset + length)));
    }
    return rows;
  }

  Channel.Reply ask(String scheme, Service service, List<byte[]> queries) throws StaleException {
    List<SchemeReply> replies = new ArrayList<>();
    inPieces(
        queries,
        SchemeRequest.maxQueries(service),
        piece -> replies.add(askOnce(scheme, service, piece)));
    List<byte[]> answers = new ArrayList<>();
    for (SchemeReply reply : replies) {
      answers.addAll(reply.answers());
    }
    // Honest preambles are all the same. If they are not, records fail their seals later.
    return new SchemeReply(
        replies.isEmpty() ? new byte[service.preambleLength()] : replies.get(0).preamble(),
        answers);
  }

  private SchemeReply askOnce(String scheme, Service service, List<byte[]> queries)
      throws StaleException {
    byte[] request = SchemeRequest.frame(version, service, queries);
    SchemeReply reply =
        line.retry(
            () -> {
              try (InputStream in = answer(scheme, service, request)) {
                return SchemeReply.read(in, request, service, queries.size());
              }
            });
    line.exchanged(request.length, SchemeReply.length(service, queries.size()));
    return reply;
  }

  private InputStream answer(String scheme, Service service, byte[] request)
      throws IOException, StaleException {
    Optional<Messages> records = line.origin().localRecords(version);
    if (records.isEmpty()) {
      return line.origin().schemeAnswer(scheme, request);
    }
    if (local == null) {
      local = new LocalService(version, service, records.get());
    }
    return local.answer(request);
  }

  Optional<byte[]> attachment(String name) throws StaleException {
    Optional<byte[]> bytes = line.retry(() -> line.origin().attachment(version, name));
    line.exchanged(0, bytes.isPresent() ? bytes.get().length : 0);
    return bytes;
  }

  private <Q> void inPieces(List<Q> queries, int most, Sender<Q> sender) throws StaleException {
    for (int from = 0; from < queries.size(); ) {
      int count = Math.min(Math.min(most, mostQueries), queries.size() - from);
      try {
        sender.send(queries.subList(from, from + count));
        from += count;
      } catch (PircsiException refusal) {
        if (count == 1 || !TooLarge.caused(refusal)) {
          throw refusal;
        }
        mostQueries = count / 2;
      }
    }
  }
}
