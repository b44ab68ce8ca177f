package org.pircsi.format.wire;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.UUID;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;

/** Databases and queries for the wire tests. */
final class Samples {
  static final UUID ID = UUID.fromString("00112233-4455-6677-8899-aabbccddeeff");

  private Samples() {}

  static Manifest manifest(byte[] records, int recordLength, long version) {
    Shape shape = new Shape(ID, records.length / recordLength, recordLength);
    return new Manifest(
        new VerbatimLayout(shape, recordLength), version, Sha256.of(records, 0, records.length));
  }

  static byte[] bytes(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  static Query query(Random random, int order, int messageCount, int[]... combinations) {
    Query.Builder query = Query.builder(Field.of(order), messageCount);
    for (int[] combination : combinations) {
      for (int index : combination) {
        query.add(index, 1 + random.nextInt(order - 1));
      }
      query.endCombination();
    }
    return query.build();
  }

  /** Runs, ascending sets, clusters, unordered lists with repeats, and empty combinations. */
  static Query anyQuery(Random random, int order, int messageCount) {
    int[][] combinations = new int[random.nextInt(6)][];
    int next = 0;
    for (int c = 0; c < combinations.length; c++) {
      int size = random.nextInt(random.nextBoolean() ? 4 : 200);
      int from = random.nextBoolean() ? next : random.nextInt(messageCount);
      int[] indices = random.ints(size, 0, messageCount).toArray();
      switch (random.nextInt(3)) {
        case 0 -> Arrays.setAll(indices, i -> (int) (((long) from + i) % messageCount));
        case 1 -> indices = Arrays.stream(indices).distinct().sorted().toArray();
        default -> {}
      }
      combinations[c] = indices;
      next = indices.length == 0 ? next : (indices[indices.length - 1] + 1) % messageCount;
    }
    return query(random, order, messageCount, combinations);
  }

  /** The index structure of an rp query: the last two blocks share what does not divide. */
  static int[][] partition(Random random, int messageCount, int blockSize) {
    int[] slots = new int[messageCount];
    for (int i = 0; i < messageCount; i++) {
      int other = random.nextInt(i + 1);
      slots[i] = slots[other];
      slots[other] = i;
    }
    int[][] blocks = new int[(messageCount + blockSize - 1) / blockSize][];
    for (int block = 0; block < blocks.length; block++) {
      int from = Math.min(block * blockSize, messageCount - blockSize);
      blocks[block] = Arrays.copyOfRange(slots, from, from + blockSize);
      Arrays.sort(blocks[block]);
    }
    Arrays.sort(blocks, Comparator.comparingInt(block -> block[0]));
    return blocks;
  }
}
