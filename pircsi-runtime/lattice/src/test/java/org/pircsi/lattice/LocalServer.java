package org.pircsi.lattice;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;

/** Prepared parts over an array, in any shape, and a note of all that they were asked. */
final class LocalServer implements Channel {
  final List<List<byte[]>> requests = new ArrayList<>();
  final List<Reply> replies = new ArrayList<>();
  long bytesDown;
  Consumer<byte[]> spoil = answer -> {};

  private final Sizes sizes;
  private final Shape shape;
  private final List<Part> parts;
  private final List<Rows> rows = new ArrayList<>();
  private final List<ByteBuffer> states = new ArrayList<>();

  LocalServer(Sizes sizes, Shape shape, byte[] records) {
    this(sizes, shape, records, BandPart.split(shape));
  }

  LocalServer(Sizes sizes, Shape shape, byte[] records, List<Part> parts) {
    this.sizes = sizes;
    this.shape = shape;
    this.parts = parts;
    for (Part part : parts) {
      Rows strip = Rows.of(Messages.of(records, sizes.recordLength()), part.strip());
      ByteBuffer state = ByteBuffer.allocate(part.stateLength());
      part.prepare(strip, state);
      rows.add(strip);
      states.add(state.asReadOnlyBuffer());
    }
  }

  @Override
  public Description database() {
    return sizes;
  }

  @Override
  public Reply ask(List<byte[]> queries) {
    requests.add(List.copyOf(queries));
    ByteBuffer preamble = ByteBuffer.allocate(shape.preambleLength());
    List<ByteBuffer> answers =
        queries.stream().map(query -> ByteBuffer.allocate(shape.answerLength())).toList();
    for (int i = 0; i < parts.size(); i++) {
      preamble.put(states.get(i).slice(0, parts.get(i).preambleLength()));
      List<byte[]> pieces = parts.get(i).answer(rows.get(i), states.get(i), queries);
      for (int query = 0; query < queries.size(); query++) {
        answers.get(query).put(pieces.get(query));
      }
    }
    bytesDown += preamble.position() + answers.stream().mapToLong(ByteBuffer::position).sum();
    Reply reply = new Sent(preamble.array(), answers.stream().map(ByteBuffer::array).toList());
    reply.answers().forEach(spoil);
    replies.add(reply);
    return reply;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Sent(byte[] preamble, List<byte[]> answers) implements Reply {}

  @Override
  public InputStream records() {
    throw new AssertionError("the scheme never streams");
  }

  @Override
  public List<List<byte[]>> combine(List<Query> queries) {
    throw new AssertionError("the scheme never combines");
  }
}
