package org.pircsi.lattice.kernel;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.pircsi.api.scheme.Rows;

/**
 * Loops that the compiler turns into vector code. JDK 17 does that only for a small body that uses
 * one index into arrays, so rows are copied out of their buffers, as many as such a body can take:
 * with one more, a loop is ten times as slow.
 */
final class PlainKernel implements Kernel {
  private static final int SCAN_ROWS = 4;
  private static final int MULTIPLY_ROWS = 2;

  /**
   * With its header, a padded array fills whole cache lines. Arrays made together then start alike,
   * so that when the compiler aligns a loop to one, it aligns it to all.
   */
  private static final int PADDING_BYTES = 48;

  private static final long LOW_HALF = 0xffffffffL;

  @Override
  public int[][] scan(Rows rows, int width, int[][] selections) {
    int length = width / Integer.BYTES;
    // The rows in hand, and then four shifted sums for each query.
    int[][] arrays =
        new int[SCAN_ROWS + Integer.BYTES * selections.length]
            [length + PADDING_BYTES / Integer.BYTES];
    int count = selections[0].length;
    for (int row = 0; row < count; ) {
      Rows.Span span = rows.span(row);
      IntBuffer[] views = wordViews(span.bytes());
      for (int i = 0, at = 0; i < span.count(); i++, at += span.stride()) {
        views[at % Integer.BYTES].get(at / Integer.BYTES, arrays[row % SCAN_ROWS], 0, length);
        if (++row % SCAN_ROWS == 0 || row == count) {
          addRows(arrays, length, selections, (row - 1) / SCAN_ROWS * SCAN_ROWS);
        }
      }
    }
    int[][] columns = new int[selections.length][];
    for (int query = 0; query < selections.length; query++) {
      int first = SCAN_ROWS + Integer.BYTES * query;
      int[][] shifted = Arrays.copyOfRange(arrays, first, first + Integer.BYTES);
      columns[query] = Arrays.copyOf(Kernel.columns(shifted), width);
    }
    return columns;
  }

  @Override
  public long[][] multiply(ByteBuffer matrix, long[][] keys) {
    LongBuffer source = matrix.duplicate().order(LITTLE_ENDIAN).asLongBuffer();
    // The rows in hand, and then two sums for each key.
    long[][] arrays = new long[MULTIPLY_ROWS + 2 * keys.length][TILE + PADDING_BYTES / Long.BYTES];
    for (int row = 0; row < keys[0].length; row += MULTIPLY_ROWS) {
      source.get(arrays[0], 0, TILE).get(arrays[1], 0, TILE);
      for (int key = 0; key < keys.length; key++) {
        long ka = keys[key][row];
        long kb = keys[key][row + 1];
        int sum = MULTIPLY_ROWS + 2 * key;
        addLows(arrays[sum], arrays[0], arrays[1], ka & LOW_HALF, kb & LOW_HALF);
        addHighs(arrays[sum + 1], arrays[0], arrays[1], ka >>> Integer.SIZE, kb >>> Integer.SIZE);
      }
    }
    return Arrays.stream(arrays)
        .skip(MULTIPLY_ROWS)
        .map(sum -> Arrays.copyOf(sum, TILE))
        .toArray(long[][]::new);
  }

  /** A row may start at any byte, so there is a view from each of the first four. */
  private static IntBuffer[] wordViews(ByteBuffer bytes) {
    IntBuffer[] views = new IntBuffer[Integer.BYTES];
    Arrays.setAll(views, start -> bytes.position(start).order(LITTLE_ENDIAN).asIntBuffer());
    return views;
  }

  private static void addRows(int[][] arrays, int length, int[][] selections, int first) {
    for (int sum = 0; sum < Integer.BYTES * selections.length; sum++) {
      addShifted(
          arrays[SCAN_ROWS + sum],
          arrays,
          length,
          selections[sum / Integer.BYTES],
          first,
          Byte.SIZE * (sum % Integer.BYTES));
    }
  }

  private static void addShifted(
      int[] sums, int[][] words, int length, int[] selection, int first, int shift) {
    int[] a = words[0];
    int[] b = words[1];
    int[] c = words[2];
    int[] d = words[3];
    int va = selection[first];
    int vb = first + 1 < selection.length ? selection[first + 1] : 0;
    int vc = first + 2 < selection.length ? selection[first + 2] : 0;
    int vd = first + 3 < selection.length ? selection[first + 3] : 0;
    for (int i = 0; i < length; i++) {
      sums[i] +=
          va * (a[i] >>> shift)
              + vb * (b[i] >>> shift)
              + vc * (c[i] >>> shift)
              + vd * (d[i] >>> shift);
    }
  }

  private static void addLows(long[] sums, long[] a, long[] b, long va, long vb) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += va * (a[i] & LOW_HALF) + vb * (b[i] & LOW_HALF);
    }
  }

  private static void addHighs(long[] sums, long[] a, long[] b, long va, long vb) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += va * (a[i] >>> Integer.SIZE) + vb * (b[i] >>> Integer.SIZE);
    }
  }
}
