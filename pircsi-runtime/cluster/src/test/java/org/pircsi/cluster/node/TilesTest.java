package org.pircsi.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.scheme.Strip;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.PackedRows;
import org.pircsi.cluster.data.Tiling;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;

/** Tiles that are dealt out to nodes must give what the whole database gives. */
class TilesTest {
  private final Random random = new Random(15);

  @Test
  void contributionsAddUpToTheAnswer() {
    int[] orders = {2, 3, 16, 251, 256, 257, 65536};
    for (int trial = 0; trial < 200; trial++) {
      Field field = Field.of(orders[trial % orders.length]);
      int symbol = field.order() > 256 ? 2 : 1;
      // The long records make a query span several batches.
      int length =
          symbol * (trial % 10 == 0 ? 50_000 : 1) * (1 + random.nextInt(trial % 10 == 0 ? 3 : 40));
      int count = 1 + random.nextInt(trial % 10 == 0 ? 6 : 300);
      Messages records = Messages.of(symbols(field, count * length), length);
      Query query = query(field, count);
      List<byte[]> contributions = new ArrayList<>();
      for (OwnTiles node : deal(tiles(count, length), records)) {
        contributions.add(PartialSums.of(query, node, length));
      }
      assertThat(PartialSums.add(field, contributions))
          .as("trial %d", trial)
          .isEqualTo(field.evaluate(query, records));
    }
  }

  @Test
  void everyByteIsReadFromOneNode() {
    for (int trial = 0; trial < 200; trial++) {
      int length = 1 + random.nextInt(40);
      int count = 1 + random.nextInt(300);
      byte[] all = symbols(Field.of(256), count * length);
      List<OwnTiles> nodes = deal(tiles(count, length), Messages.of(all, length));
      int from = random.nextInt(all.length);
      byte[] read = new byte[1 + random.nextInt(all.length - from)];
      for (OwnTiles node : nodes) {
        ByteBuffer runs = ByteBuffer.wrap(node.read(from, read.length));
        Tiling.Visitor take =
            (at, tile, row, column, run) -> {
              if (node.has(tile)) {
                runs.get(read, at, run);
              }
            };
        node.tiling().walk(from, read.length, take);
        assertThat(runs.remaining()).isZero();
      }
      assertThat(read).isEqualTo(Arrays.copyOfRange(all, from, from + read.length));
    }
  }

  @Test
  void storedRowsAreTheStripsRows() {
    Messages records = Messages.of(symbols(Field.of(256), 3 << 20), 1);
    for (Strip strip :
        List.of(
            new Strip(5, 4000, 1000, 3000),
            new Strip(7, 999, 1500, 2500),
            new Strip(0, 3 << 20, 1, 2),
            new Strip(4 << 20, 3, 3, 3))) {
      Rows stored = stored(strip, records);
      Rows direct = Rows.of(records, strip);
      for (int row = 0; row < strip.rowCount(); row++) {
        assertThat(stored.row(row)).isEqualTo(direct.row(row));
      }
    }
    assertThat(PackedRows.length(new Strip(0, 4096, 1024, 1000))).isEqualTo(1003 * 1024);
  }

  @Test
  void stripsThatMissOrCutSomethingAreNoTiling() {
    Description database = database(10, 10);
    assertThat(new Tiling(List.of(new Strip(0, 10, 10, 10))).covers(database)).isTrue();
    for (List<Strip> strips :
        List.of(
            List.of(new Strip(0, 10, 10, 9)),
            List.of(new Strip(2, 10, 10, 10)),
            List.of(new Strip(0, 8, 10, 11)),
            List.of(new Strip(0, 10, 10, 4), new Strip(50, 10, 10, 5)),
            List.of(new Strip(0, 10, 10, 10), new Strip(0, 10, 10, 10)),
            List.of(new Strip(0, 5, 10, 10), new Strip(5, 5, 10, 10)))) {
      assertThat(new Tiling(strips).covers(database)).as("%s", strips).isFalse();
    }
  }

  @Test
  void latticeNeedsNoSecondCopyOfTheRecords() {
    Scheme lattice = Schemes.load(List.of()).named("lattice");
    for (int length : new int[] {1, 33, 256, 1000, 4096, 100_001, 1 << 20}) {
      for (long bytes = 1 << 20; bytes <= 1L << 40 && bytes / length <= 1 << 30; bytes *= 8) {
        Description database = database((int) (bytes / length), length);
        List<Part> parts = lattice.service(database).orElseThrow().parts();
        assertThat(new Tiling(parts.stream().map(Part::strip).toList()).covers(database))
            .as("%d bytes in records of %d", bytes, length)
            .isTrue();
      }
    }
  }

  /** Bands of tiles whose rows overlap, as a scheme may cut them, or else the plain tiles. */
  private List<Strip> tiles(int count, int length) {
    Description database = database(count, length);
    List<Strip> strips = new ArrayList<>();
    if (random.nextInt(4) == 0) {
      strips.addAll(Tiling.plain(database));
    } else {
      int unit = length % 2 == 0 ? 2 : 1;
      int[] widths =
          random.ints(1 + random.nextInt(3), 1, 2 * length + 8).map(n -> n * unit).toArray();
      int width = Arrays.stream(widths).sum();
      int stride = width - unit * random.nextInt(width / unit / 2 + 1);
      int rows = 1 + random.nextInt(20);
      long reached = 0;
      for (long start = 0; reached < (long) count * length; start += (long) rows * stride) {
        long offset = start;
        for (int tile : widths) {
          strips.add(new Strip(offset, tile, stride, rows));
          offset += tile;
        }
        reached = offset + (rows - 1L) * stride;
      }
    }
    assertThat(new Tiling(strips).covers(database)).as("%s", strips).isTrue();
    return strips;
  }

  private List<OwnTiles> deal(List<Strip> strips, Messages records) {
    Map<Integer, Map<Integer, Rows>> byNode = new HashMap<>();
    for (int tile = 0; tile < strips.size(); tile++) {
      byNode
          .computeIfAbsent(random.nextInt(3), any -> new HashMap<>())
          .put(tile, stored(strips.get(tile), records));
    }
    return byNode.values().stream().map(rows -> new OwnTiles(new Tiling(strips), rows)).toList();
  }

  private static Rows stored(Strip strip, Messages records) {
    Blob.Source source = PackedRows.pack(strip, records);
    List<ByteBuffer> chunks = new ArrayList<>();
    for (long at = 0; at < source.length(); at += Blob.CHUNK_LENGTH) {
      chunks.add(ByteBuffer.wrap(source.chunks().apply(chunks.size())));
    }
    return PackedRows.view(strip, chunks);
  }

  private Query query(Field field, int count) {
    Query.Builder query = Query.builder(field, count);
    for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
      for (int terms = random.nextInt(12); terms > 0; terms--) {
        query.add(random.nextInt(count), random.nextInt(field.order()));
      }
      query.endCombination();
    }
    return query.build();
  }

  private byte[] symbols(Field field, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (field.order() > 256) {
        bytes.putChar((char) random.nextInt(field.order()));
      } else {
        bytes.put((byte) random.nextInt(field.order()));
      }
    }
    return bytes.array();
  }

  private static Description database(int count, int length) {
    Shape shape = new Shape(new UUID(1, 1), count, length);
    return new Manifest(new VerbatimLayout(shape, length), 1, new byte[32]);
  }
}
