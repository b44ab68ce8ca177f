package org.pircsi.wallet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Request;
import org.pircsi.format.wire.Responder;
import org.pircsi.wallet.make.HelperWork;

/** The server's side of a test: it notes every request, and can be made to misbehave. */
final class WatchedOrigin implements Origin {
  interface Hook {
    void run() throws IOException;
  }

  interface Answerer {
    InputStream apply(byte[] request) throws IOException, StaleException;
  }

  final List<byte[]> requests = new ArrayList<>();
  final List<Long> recordOffsets = new ArrayList<>();
  Hook beforeAnswer = () -> {};
  Hook beforeRecords = () -> {};
  UnaryOperator<byte[]> alterRecords = bytes -> bytes;
  UnaryOperator<byte[]> alterDifference = bytes -> bytes;
  BiFunction<String, Optional<byte[]>, Optional<byte[]>> alterAttachment = (name, bytes) -> bytes;
  Origin origin;
  Answerer answerer = request -> origin.answer(request);
  Answerer hintMaker = this::makeHints;

  WatchedOrigin(Origin origin) {
    this.origin = origin;
  }

  /** The encoded queries of a request, in hexadecimal. */
  static List<String> queriesOf(byte[] request) {
    ByteReader in = new ByteReader(request, "request").unseal(16);
    in.header("PIRQ", 1);
    in.bytes(16);
    in.varint();
    in.bytes(8);
    List<String> queries = new ArrayList<>();
    for (long left = in.varint(); left > 0; left--) {
      queries.add(HexFormat.of().formatHex(in.sized()));
    }
    in.expectEnd();
    return queries;
  }

  /** From now on, each reply's rows pass through this, by number, before their checksum is made. */
  void spoilRows(BiConsumer<Integer, byte[]> spoiler) {
    answerer =
        request -> {
          Manifest current = origin.manifest();
          Messages records = origin.localRecords(current).orElseThrow();
          AtomicInteger rowNumber = new AtomicInteger();
          return new Responder(
              Request.parse(request, current),
              records.length(),
              slice -> {
                byte[] rows = slice.field().evaluate(slice, records);
                for (int start = 0; start < rows.length; start += records.length()) {
                  byte[] row = Arrays.copyOfRange(rows, start, start + records.length());
                  spoiler.accept(rowNumber.getAndIncrement(), row);
                  System.arraycopy(row, 0, rows, start, row.length);
                }
                return rows;
              });
        };
  }

  List<Query> queries() {
    return requests.stream()
        .flatMap(request -> queriesOf(request).stream())
        .map(hex -> QueryCodec.decode(HexFormat.of().parseHex(hex)))
        .toList();
  }

  @Override
  public Manifest manifest() throws IOException {
    return origin.manifest();
  }

  @Override
  public InputStream records(Manifest version, long offset) throws IOException, StaleException {
    recordOffsets.add(offset);
    beforeRecords.run();
    try (InputStream in = origin.records(version, offset)) {
      return new ByteArrayInputStream(alterRecords.apply(in.readAllBytes()));
    }
  }

  @Override
  public InputStream answer(byte[] request) throws IOException, StaleException {
    requests.add(request.clone());
    beforeAnswer.run();
    return answerer.apply(request);
  }

  @Override
  public InputStream difference(Manifest from) throws IOException {
    try (InputStream in = origin.difference(from)) {
      return new ByteArrayInputStream(alterDifference.apply(in.readAllBytes()));
    }
  }

  @Override
  public Optional<byte[]> attachment(Manifest version, String name)
      throws IOException, StaleException {
    return alterAttachment.apply(name, origin.attachment(version, name));
  }

  @Override
  public InputStream hints(byte[] request) throws IOException, StaleException {
    requests.add(request.clone());
    beforeAnswer.run();
    return hintMaker.apply(request);
  }

  InputStream makeHints(byte[] request) throws IOException, StaleException {
    Manifest current = origin.manifest();
    return new HelperWork()
        .parse(request, current)
        .reply(origin.localRecords(current).orElseThrow());
  }

  @Override
  public void close() {}
}
