package org.pircsi.lattice;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.pircsi.lattice.kernel.Kernel.TILE;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;

/**
 * A group's prepared state: the slots of the digits of its key switches. The rotations' digits lie
 * on the diagonals of a d by d matrix, which is stored in tiles of columns. The reflection's
 * follow.
 */
final class Digits {
  private static final int TILE_LENGTH = DEGREE * TILE * Long.BYTES;

  static final int LENGTH = (DEGREE + 1) * DEGREE * Long.BYTES;

  private final ByteBuffer bytes;
  private final LongBuffer words;

  Digits(ByteBuffer state, int offset) {
    bytes = state.slice(offset, LENGTH).order(LITTLE_ENDIAN);
    words = bytes.asLongBuffer();
  }

  long get(int row, int column) {
    return words.get(index(row, column));
  }

  void put(int row, int column, long entry) {
    words.put(index(row, column), entry);
  }

  /** Writes adjacent entries within one tile. */
  void put(int row, int firstColumn, long[] entries) {
    words.put(index(row, firstColumn), entries);
  }

  void getRow(int row, long[] entries) {
    for (int column = 0; column < DEGREE; column += TILE) {
      words.get(index(row, column), entries, column, TILE);
    }
  }

  void putRow(int row, long[] entries) {
    for (int column = 0; column < DEGREE; column += TILE) {
      words.put(index(row, column), entries, column, TILE);
    }
  }

  ByteBuffer tile(int firstColumn) {
    return bytes.slice(firstColumn / TILE * TILE_LENGTH, TILE_LENGTH);
  }

  long[] reflection() {
    long[] slots = new long[DEGREE];
    words.get(DEGREE * DEGREE, slots);
    return slots;
  }

  void putReflection(long[] slots) {
    words.put(DEGREE * DEGREE, slots);
  }

  private static int index(int row, int column) {
    return (column & -TILE) * DEGREE + row * TILE + (column & (TILE - 1));
  }
}
