package org.pircsi.benchmarks;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.store.file.DatabaseFile;

/** A scheme's parts on the caller's thread, with records and state mapped as a server maps them. */
final class TimedService implements Channel, AutoCloseable {
  /** What a new client's fetch took, and the bytes of its queries and replies. */
  record Lookup(double clientMillis, double serverMillis, long bytes) {}

  private record Prepared(Part part, Rows rows, ByteBuffer state) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Joined(byte[] preamble, List<byte[]> answers) implements Reply {}

  private final Scheme scheme;
  private final DatabaseFile database;
  private final Service service;
  private final Path stateFile;
  private final List<Prepared> parts = new ArrayList<>();
  private long stateLength;
  private long prepareNanos;
  private long answerNanos;
  private long bytes;

  TimedService(Scheme scheme, DatabaseFile database, Path directory) throws IOException {
    this.scheme = scheme;
    this.database = database;
    service = scheme.service(database.manifest()).orElseThrow();
    stateFile = Files.createTempFile(directory, scheme.name(), ".state");
    try (FileChannel file = FileChannel.open(stateFile, READ, WRITE)) {
      for (Part part : service.parts()) {
        Rows rows = Rows.of(database.messages(), part.strip());
        MappedByteBuffer state =
            file.map(FileChannel.MapMode.READ_WRITE, stateLength, part.stateLength());
        long start = System.nanoTime();
        part.prepare(rows, state.duplicate());
        prepareNanos += System.nanoTime() - start;
        // Otherwise the system writes it back while answers are timed.
        state.force();
        parts.add(new Prepared(part, rows, state.asReadOnlyBuffer()));
        stateLength += part.stateLength();
      }
    }
  }

  long stateLength() {
    return stateLength;
  }

  double prepareMillis() {
    return (double) prepareNanos / 1e6;
  }

  Lookup fetch(int[] indices) {
    answerNanos = 0;
    bytes = 0;
    long start = System.nanoTime();
    List<byte[]> records;
    try (Scheme.Client client = scheme.connect(this)) {
      records = client.fetch(indices, 1);
    }
    long clientNanos = System.nanoTime() - start - answerNanos;
    byte[] expected = new byte[database.messages().length()];
    for (int i = 0; i < indices.length; i++) {
      database.messages().copy(indices[i], expected, 0);
      if (!Arrays.equals(records.get(i), expected)) {
        throw new IllegalStateException(scheme.name() + " fetched a wrong record");
      }
    }
    return new Lookup((double) clientNanos / 1e6, (double) answerNanos / 1e6, bytes);
  }

  @Override
  public Reply ask(List<byte[]> queries) {
    long start = System.nanoTime();
    byte[] preamble = new byte[service.preambleLength()];
    List<byte[]> answers = queries.stream().map(query -> new byte[service.answerLength()]).toList();
    int inPreamble = 0;
    int inAnswer = 0;
    for (Prepared each : parts) {
      each.state().get(0, preamble, inPreamble, each.part().preambleLength());
      List<byte[]> pieces = each.part().answer(each.rows(), each.state(), queries);
      for (int i = 0; i < pieces.size(); i++) {
        System.arraycopy(pieces.get(i), 0, answers.get(i), inAnswer, pieces.get(i).length);
      }
      inPreamble += each.part().preambleLength();
      inAnswer += each.part().answerLength();
    }
    answerNanos += System.nanoTime() - start;
    bytes +=
        inPreamble
            + queries.stream().mapToLong(query -> query.length).sum()
            + (long) inAnswer * queries.size();
    return new Joined(preamble, answers);
  }

  @Override
  public Description database() {
    return database.manifest();
  }

  @Override
  public InputStream records() {
    throw new UnsupportedOperationException("only a service is timed");
  }

  @Override
  public List<List<byte[]>> combine(List<Query> queries) {
    throw new UnsupportedOperationException("only a service is timed");
  }

  @Override
  public void close() throws IOException {
    Files.delete(stateFile);
  }
}
