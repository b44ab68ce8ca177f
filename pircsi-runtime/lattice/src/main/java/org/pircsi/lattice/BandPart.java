package org.pircsi.lattice;

import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Strip;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Modulus;

/**
 * Adjacent groups of one band. Its state is their masks, and then their {@link Digits}. No group's
 * bytes depend on which others are in its part.
 */
final class BandPart implements Part {
  /** Keeps a part's state, and its share of a thread, small. */
  private static final int MAX_GROUPS = 8;

  /** A band is scanned fastest whole, so only a large database is cut finer for sharing's sake. */
  private static final int SHARES = 8;

  private static final long BYTES_PER_SHARE = 1 << 27;

  /** More queries than this would push their sums out of the processor's cache. */
  private static final int QUERIES_PER_PASS = 16;

  private final Shape shape;
  private final int band;
  private final int firstGroup;
  private final int groups;

  BandPart(Shape shape, int band, int firstGroup, int groups) {
    this.shape = shape;
    this.band = band;
    this.firstGroup = firstGroup;
    this.groups = groups;
  }

  /** All groups of a matrix, in order. */
  static List<Part> split(Shape shape) {
    long bytes = (long) shape.bands() * shape.rows() * shape.width();
    long shares = Math.min(SHARES, Shape.ceilDiv(bytes, BYTES_PER_SHARE));
    int width = shape.groupsPerBand();
    List<Part> parts = new ArrayList<>();
    for (int band = 0; band < shape.bands(); band++) {
      long wanted = Math.max((shares + band) / shape.bands(), Shape.ceilDiv(width, MAX_GROUPS));
      int pieces = (int) Math.min(wanted, width);
      for (int piece = 0; piece < pieces; piece++) {
        int first = width * piece / pieces;
        parts.add(new BandPart(shape, band, first, width * (piece + 1) / pieces - first));
      }
    }
    return parts;
  }

  @Override
  public Strip strip() {
    long offset = (long) band * shape.rows() * shape.stride() + (long) firstGroup * DEGREE;
    return new Strip(offset, groups * DEGREE, shape.stride(), shape.rows());
  }

  @Override
  public int preambleLength() {
    return groups * Wire.MASK_LENGTH;
  }

  @Override
  public int stateLength() {
    return preambleLength() + groups * Digits.LENGTH;
  }

  @Override
  public int answerLength() {
    return groups * Wire.BODY_LENGTH;
  }

  @Override
  public void prepare(Rows rows, ByteBuffer state) {
    Preparation preparation = new Preparation(shape, rows);
    for (int group = 0; group < groups; group++) {
      state.put(group * Wire.MASK_LENGTH, preparation.prepare(group, digits(group, state)));
    }
  }

  @Override
  public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
    List<byte[]> answers = new ArrayList<>(queries.size());
    for (int from = 0; from < queries.size(); from += QUERIES_PER_PASS) {
      int to = Math.min(queries.size(), from + QUERIES_PER_PASS);
      answers.addAll(pass(Kernel.best(), rows, state, queries.subList(from, to)));
    }
    return answers;
  }

  private List<byte[]> pass(Kernel kernel, Rows rows, ByteBuffer state, List<byte[]> queries) {
    int[][] selections = queries.stream().map(this::selection).toArray(int[][]::new);
    int[][] sums = kernel.scan(rows, groups * DEGREE, selections);
    Packing packing = new Packing(kernel, queries);
    List<byte[]> answers = queries.stream().map(query -> new byte[answerLength()]).toList();
    for (int group = 0; group < groups; group++) {
      long[][] corrections = packing.corrections(digits(group, state));
      for (int i = 0; i < queries.size(); i++) {
        long[] body = corrections[i];
        // The scan takes bytes from 0 to 255. Centring them halves the noise.
        int excess = 128 * Arrays.stream(selections[i]).sum();
        for (int column = 0; column < DEGREE; column++) {
          long sum = Integer.toUnsignedLong(sums[i][group * DEGREE + column] - excess);
          body[column] = Modulus.lift(sum, Integer.SIZE) - body[column];
        }
        Wire.writeRounded(body, DEGREE, Wire.BODY_BITS, answers.get(i), group * Wire.BODY_LENGTH);
      }
    }
    return answers;
  }

  /** A query's value for each row, at the top of an int, so that sums wrap as they would at q. */
  private int[] selection(byte[] query) {
    int bits = shape.selectionBits();
    int[] selection = new int[shape.rows()];
    for (int first = 0; first < selection.length; first += DEGREE) {
      int count = Math.min(DEGREE, selection.length - first);
      long[] values =
          Bits.read(query, Wire.SELECTION_OFFSET + Bits.length(first, bits), count, bits);
      for (int i = 0; i < count; i++) {
        selection[first + i] = (int) values[i] << (Integer.SIZE - bits);
      }
    }
    return selection;
  }

  private Digits digits(int group, ByteBuffer state) {
    return new Digits(state, preambleLength() + group * Digits.LENGTH);
  }
}
