package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * Maps each known name to its record, and any other name to some number, without holding the names:
 * the answer is the XOR of three cells. It is cut into shards of one size, so that adding or
 * removing a name rewrites one shard and leaves a small difference. Immutable.
 */
public final class Locator {
  static final int MAX_THIRD = 1 << 12;

  private static final int PIECE_BITS = 21;

  private final Geometry geometry;
  private final byte[] table;

  /**
   * The dimensions of a locator. A shard is one byte of seed, then three thirds of cells.
   *
   * @param shards the number of shards
   * @param third the cells in a third of a shard
   * @param width the bytes in a cell
   */
  record Geometry(int shards, int third, int width) {
    int shardLength() {
      return 1 + 3 * third * width;
    }

    int shardOf(byte[] name) {
      return (int) ((Integer.toUnsignedLong(ByteBuffer.wrap(name).getInt()) * shards) >>> 32);
    }

    /** A name's cell in each third of its shard. The mixing is SplitMix64's. */
    int[] cellsOf(byte[] name, int seed) {
      long bits = ByteBuffer.wrap(name).getLong(Long.BYTES) + seed * 0x9E3779B97F4A7C15L;
      bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
      bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
      bits ^= bits >>> 31;
      int[] cells = new int[3];
      for (int i = 0; i < cells.length; i++, bits >>>= PIECE_BITS) {
        cells[i] = i * third + (int) (((bits & ((1 << PIECE_BITS) - 1)) * third) >>> PIECE_BITS);
      }
      return cells;
    }
  }

  Locator(Geometry geometry, byte[] table) {
    this.geometry = geometry;
    this.table = table;
  }

  static Locator read(ByteReader in) {
    int third = in.count("locator's shard size", 1, MAX_THIRD);
    int width = in.count("locator's cell width", 1, Integer.BYTES);
    int shardLength = new Geometry(1, third, width).shardLength();
    int shards = in.count("locator's shard count", 1, in.remaining() / shardLength);
    return new Locator(new Geometry(shards, third, width), in.bytes(shards * shardLength));
  }

  void writeTo(ByteWriter out) {
    out.varint(geometry.third).varint(geometry.width).varint(geometry.shards).bytes(table);
  }

  Geometry geometry() {
    return geometry;
  }

  /** The number for a name, to be read as unsigned. */
  int get(byte[] name) {
    int shard = geometry.shardOf(name) * geometry.shardLength();
    int value = 0;
    for (int cell : geometry.cellsOf(name, table[shard] & 0xFF)) {
      for (int i = 0; i < geometry.width; i++) {
        value ^= (table[shard + 1 + cell * geometry.width + i] & 0xFF) << (Byte.SIZE * i);
      }
    }
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Locator that
        && geometry.equals(that.geometry)
        && Arrays.equals(table, that.table);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(table);
  }
}
