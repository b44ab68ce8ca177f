package org.pircsi.format.layout;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.FingerprintEntry.Extent;

/**
 * How entries lie in the records of a {@link FingerprintLayout}. Each record can be read alone: the
 * number of its entries, then each as the gap from the fingerprint before, its extent and its
 * count.
 *
 * @param bits the bits in a fingerprint
 * @param gapOrder the order of the gaps' code
 * @param countOrder the order of the counts' code, or 0 if there are no counts
 */
public record FingerprintCoding(int bits, int gapOrder, int countOrder) {
  /** The bytes of a record that hold no entries. */
  public static final int FRAMING = Integer.BYTES + Hasher.CHECK_LENGTH;

  /** The highest order of the counts' code. */
  public static final int MAX_COUNT_ORDER = 62;

  /** An absent key matches a short entry with a chance of at most 2 to minus this. */
  public static final int SAFETY_BITS = 32;

  static FingerprintCoding read(ByteReader in) {
    int bits = in.count("fingerprint's length", SAFETY_BITS + 1, Long.SIZE);
    return new FingerprintCoding(
        bits,
        in.count("order of gaps", 1, bits - 1),
        in.count("order of counts", 0, MAX_COUNT_ORDER));
  }

  void writeTo(ByteWriter out) {
    out.u8(bits).u8(gapOrder).u8(countOrder);
  }

  public boolean hasCounts() {
    return countOrder > 0;
  }

  /** The most short entries that keep the chance of a false match within the promise. */
  public long capacity() {
    return 1L << (bits - SAFETY_BITS);
  }

  /** An entry's fingerprint, as an unsigned number. */
  public long fingerprint(FingerprintEntry entry) {
    return entry.high >>> (Long.SIZE - bits);
  }

  /** The least {@link FingerprintEntry#high} that has a fingerprint. */
  public long high(long fingerprint) {
    return fingerprint << (Long.SIZE - bits);
  }

  /** The bits that a number takes in a code of some order. */
  public static int codeLength(long value, int order) {
    return BitCodes.codeLength(value, order);
  }

  /** The bits that an entry takes after another fingerprint, which is 0 at a record's start. */
  public int length(long previous, FingerprintEntry entry) {
    int length = codeLength(fingerprint(entry) - previous, gapOrder) + 1;
    if (entry.extent != Extent.SHORT) {
      length += 2 * Long.SIZE - bits + 1;
    }
    return counts(entry) ? length + codeLength(entry.count, countOrder) : length;
  }

  private boolean counts(FingerprintEntry entry) {
    return hasCounts() && entry.extent != Extent.REMOVED;
  }

  private static BitCodes payloadOf(byte[] record) {
    return new BitCodes(record, Integer.BYTES, record.length - Hasher.CHECK_LENGTH);
  }

  /** Reads the entries of one record. */
  public final class Reader {
    private final BitCodes in;
    private long left;
    private long previous;

    public Reader(byte[] record) {
      this.in = payloadOf(record);
      this.left = Integer.toUnsignedLong(ByteBuffer.wrap(record).getInt());
    }

    /**
     * Reads the next entry, or returns false if there is none.
     *
     * @throws org.pircsi.api.error.PircsiException WRONG_ANSWER if the record is malformed
     */
    public boolean next(FingerprintEntry entry) {
      if (left == 0) {
        return false;
      }
      left--;
      long gap = in.getCode(gapOrder);
      if (Long.compareUnsigned(gap, (-1L >>> (Long.SIZE - bits)) - previous) > 0) {
        throw Hasher.wrongAnswer("is malformed");
      }
      previous += gap;
      entry.set(Extent.SHORT, high(previous), 0, 0);
      if (in.get(1) == 1) {
        entry.high |= in.get(Long.SIZE - bits);
        entry.low = in.get(Long.SIZE);
        entry.extent = in.get(1) == 1 ? Extent.REMOVED : Extent.FULL;
      }
      entry.count = counts(entry) ? in.getCode(countOrder) : 0;
      if (entry.count < 0) {
        throw Hasher.wrongAnswer("is malformed");
      }
      return true;
    }
  }

  /** Fills one record after another, in the same array. */
  public final class Writer {
    private final Hasher hasher;
    private final byte[] record;
    private BitCodes out;
    private int entries;
    private long previous;

    public Writer(Hasher hasher, int recordLength) {
      this.hasher = hasher;
      this.record = new byte[recordLength];
      this.out = payloadOf(record);
    }

    /** Adds an entry, for which the record must have room. */
    public void add(FingerprintEntry entry) {
      out.putCode(fingerprint(entry) - previous, gapOrder);
      previous = fingerprint(entry);
      entries++;
      out.put(entry.extent == Extent.SHORT ? 0 : 1, 1);
      if (entry.extent != Extent.SHORT) {
        out.put(entry.high, Long.SIZE - bits);
        out.put(entry.low, Long.SIZE);
        out.put(entry.extent == Extent.REMOVED ? 1 : 0, 1);
      }
      if (counts(entry)) {
        out.putCode(entry.count, countOrder);
      }
    }

    /** Finishes the record. The array is this writer's own, and lasts until {@link #clear}. */
    public byte[] seal(int index) {
      ByteBuffer.wrap(record).putInt(entries);
      hasher.seal(index, record, 0, record.length - Hasher.CHECK_LENGTH);
      return record;
    }

    public void clear() {
      Arrays.fill(record, (byte) 0);
      out = payloadOf(record);
      entries = 0;
      previous = 0;
    }
  }
}
