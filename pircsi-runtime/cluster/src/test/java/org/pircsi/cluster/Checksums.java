package org.pircsi.cluster;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;

/**
 * A service of twelve quick parts, whose answers depend on every byte of their rows and state. Its
 * strips cut records apart, and their rows overlap.
 */
record Checksums(String name, boolean prepares) implements Scheme {
  static final Checksums WORKING = new Checksums("checksums", true);
  static final Checksums BROKEN = new Checksums("broken", false);

  private static final int COLUMNS = 3;
  private static final int BANDS = 4;
  private static final int WIDTH = 106;
  private static final int STRIDE = 300;

  @Override
  public Optional<Service> service(Description database) {
    int rows = database.recordCount() * database.recordLength() / (BANDS * STRIDE) + 1;
    List<Part> parts =
        IntStream.range(0, BANDS * COLUMNS)
            .mapToLong(i -> (long) (i / COLUMNS) * rows * STRIDE + (long) (i % COLUMNS) * WIDTH)
            .<Part>mapToObj(offset -> new Summed(new Strip(offset, WIDTH, STRIDE, rows), prepares))
            .toList();
    return Optional.of(new Service(16, parts));
  }

  @Override
  public Costs costs(Description database, long lookups) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Client connect(Channel channel) {
    throw new UnsupportedOperationException();
  }

  private record Summed(Strip strip, boolean prepares) implements Part {
    @Override
    public int answerLength() {
      return Long.BYTES;
    }

    @Override
    public int stateLength() {
      return Long.BYTES;
    }

    @Override
    public int preambleLength() {
      return 6;
    }

    @Override
    public void prepare(Rows rows, ByteBuffer state) {
      if (!prepares) {
        throw new IllegalStateException("as planned");
      }
      state.put(sum(rows, state, new byte[0]));
    }

    @Override
    public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
      return queries.stream().map(query -> sum(rows, state, query)).toList();
    }

    private byte[] sum(Rows rows, ByteBuffer state, byte[] query) {
      CRC32C sum = new CRC32C();
      sum.update(query);
      sum.update(state.duplicate());
      IntStream.range(0, strip.rowCount()).forEach(row -> sum.update(rows.row(row)));
      return ByteBuffer.allocate(Long.BYTES).putLong(sum.getValue()).array();
    }
  }
}
