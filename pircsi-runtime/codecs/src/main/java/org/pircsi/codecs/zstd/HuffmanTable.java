package org.pircsi.codecs.zstd;

import java.util.Arrays;
import java.util.zip.ZipException;

/** The prefix codes of a block's literals (RFC 8878, section 4.2). */
final class HuffmanTable {
  private static final int MAX_BITS = 11;
  private static final int SYMBOLS = 256;
  private static final int WEIGHTS_LOG = 6;
  private static final int FIRST_DIRECT = 128;

  private final int maxBits;
  private final byte[] symbols;
  private final byte[] lengths;

  /** Takes the weights of all symbols but the last, whose weight fills the code. */
  private HuffmanTable(int[] weights, int stated) throws ZipException {
    int total = 0;
    for (int symbol = 0; symbol < stated; symbol++) {
      total += (1 << weights[symbol]) >> 1;
    }
    this.maxBits = FseTable.highestBit(total) + 1;
    int rest = (1 << maxBits) - total;
    Bytes.require(total > 0 && maxBits <= MAX_BITS && Integer.bitCount(rest) == 1);
    weights[stated] = FseTable.highestBit(rest) + 1;
    this.symbols = new byte[1 << maxBits];
    this.lengths = new byte[1 << maxBits];
    int code = 0;
    for (int weight = 1; weight <= maxBits; weight++) {
      for (int symbol = 0; symbol <= stated; symbol++) {
        if (weights[symbol] == weight) {
          int end = code + (1 << (weight - 1));
          Arrays.fill(symbols, code, end, (byte) symbol);
          Arrays.fill(lengths, code, end, (byte) (maxBits + 1 - weight));
          code = end;
        }
      }
    }
  }

  static HuffmanTable read(Bytes in) throws ZipException {
    int header = in.u8();
    int[] weights = new int[SYMBOLS];
    if (header < FIRST_DIRECT) {
      return new HuffmanTable(weights, readCoded(in.take(header), weights));
    }
    int count = header - FIRST_DIRECT + 1;
    for (int symbol = 0, pair = 0; symbol < count; symbol++) {
      pair = symbol % 2 == 0 ? in.u8() : pair << 4;
      weights[symbol] = pair >> 4 & 0xF;
    }
    return new HuffmanTable(weights, count);
  }

  /** Two states take turns until the bits run out. Returns how many weights there are. */
  private static int readCoded(Bytes in, int[] weights) throws ZipException {
    FseTable table = FseTable.read(in, WEIGHTS_LOG, MAX_BITS + 1);
    BackwardBits bits = new BackwardBits(in);
    int[] states = {table.firstState(bits), table.firstState(bits)};
    int count = 0;
    do {
      Bytes.require(count < SYMBOLS - 2);
      weights[count] = table.symbol(states[count % 2]);
      states[count % 2] = table.nextState(states[count % 2], bits);
      count++;
    } while (!bits.overran());
    weights[count] = table.symbol(states[count % 2]);
    return count + 1;
  }

  void decode(Bytes stream, byte[] target, int from, int to) throws ZipException {
    BackwardBits bits = new BackwardBits(stream);
    for (int at = from; at < to; at++) {
      int code = bits.peek(maxBits);
      target[at] = symbols[code];
      bits.skip(lengths[code]);
    }
    bits.requireEnd();
  }
}
