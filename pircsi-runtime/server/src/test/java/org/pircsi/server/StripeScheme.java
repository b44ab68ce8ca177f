package org.pircsi.server;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;

/**
 * A scheme with no privacy, whose every step a test can watch, stop or spoil. A query is an index.
 * Part p holds byte p of each record, and answers with that byte as prepared, and as stored.
 */
class StripeScheme implements Scheme {
  final AtomicInteger prepared = new AtomicInteger();

  /** The number of queries in each pass of part 0. */
  final List<Integer> passes = new CopyOnWriteArrayList<>();

  volatile IntConsumer beforePreparing = part -> {};
  volatile UnaryOperator<List<byte[]>> afterAnswering = answers -> answers;

  /** The answer that the records call for. */
  static byte[] answer(byte[] records, int length, int index) {
    byte[] answer = new byte[2 * length];
    for (int part = 0; part < length; part++) {
      answer[2 * part] = (byte) ~records[index * length + part];
      answer[2 * part + 1] = records[index * length + part];
    }
    return answer;
  }

  @Override
  public String name() {
    return "stripe";
  }

  @Override
  public Costs costs(Description database, long lookups) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Client connect(Channel channel) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<Service> service(Description database) {
    int length = database.recordLength();
    return Optional.of(
        new Service(
            Integer.BYTES,
            IntStream.range(0, length)
                .<Part>mapToObj(at -> new Stripe(new Strip(at, 1, length, database.recordCount())))
                .toList()));
  }

  private final class Stripe implements Part {
    private final Strip strip;

    Stripe(Strip strip) {
      this.strip = strip;
    }

    @Override
    public Strip strip() {
      return strip;
    }

    @Override
    public int answerLength() {
      return 2;
    }

    @Override
    public int stateLength() {
      return strip.rowCount();
    }

    @Override
    public int preambleLength() {
      return 1;
    }

    @Override
    public void prepare(Rows rows, ByteBuffer state) {
      beforePreparing.accept((int) strip.offset());
      for (int row = 0; row < strip.rowCount(); row++) {
        state.put((byte) ~rows.row(row).get());
      }
      prepared.incrementAndGet();
    }

    @Override
    public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
      if (strip.offset() == 0) {
        passes.add(queries.size());
      }
      return afterAnswering.apply(
          queries.stream()
              .map(query -> Math.floorMod(ByteBuffer.wrap(query).getInt(), strip.rowCount()))
              .map(row -> new byte[] {state.get(row), rows.row(row).get()})
              .toList());
    }
  }
}
