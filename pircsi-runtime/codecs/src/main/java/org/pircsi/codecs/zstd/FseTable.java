package org.pircsi.codecs.zstd;

import java.util.Arrays;
import java.util.zip.ZipException;

/** The states of a finite-state entropy decoder (RFC 8878, section 4.1). */
final class FseTable {
  private static final int LEAST_LOG = 5;

  /** The weight of a symbol that is rarer than one state would say. */
  private static final int RARE = -1;

  private final int log;
  private final int[] symbols;
  private final int[] bitCounts;
  private final int[] bases;

  /** Takes each symbol's share of the 2^log states. */
  FseTable(int log, int... weights) {
    int size = 1 << log;
    this.log = log;
    this.symbols = new int[size];
    this.bitCounts = new int[size];
    this.bases = new int[size];
    spread(weights);
    int[] next = Arrays.stream(weights).map(Math::abs).toArray();
    for (int state = 0; state < size; state++) {
      int turn = next[symbols[state]]++;
      bitCounts[state] = log - highestBit(turn);
      bases[state] = (turn << bitCounts[state]) - size;
    }
  }

  /** The table that gives one symbol and reads nothing. */
  static FseTable constant(int symbol) {
    int[] weights = new int[symbol + 1];
    weights[symbol] = 1;
    return new FseTable(0, weights);
  }

  static FseTable read(Bytes in, int maxLog, int maxSymbol) throws ZipException {
    int log = in.bitsAt(0, 4) + LEAST_LOG;
    Bytes.require(log <= maxLog);
    int[] weights = new int[maxSymbol + 1];
    int bit = 4;
    for (int left = 1 << log, symbol = 0; left > 0; ) {
      Bytes.require(symbol <= maxSymbol);
      // The value lies from 0 to left + 1, and the lowest values take a bit less.
      int width = highestBit(left + 1) + 1;
      int shorter = (1 << width) - (left + 2);
      int value = in.bitsAt(bit, width - 1);
      if (value < shorter) {
        bit += width - 1;
      } else {
        value = in.bitsAt(bit, width);
        value -= value >> (width - 1) == 0 ? 0 : shorter;
        bit += width;
      }
      weights[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = value == 1 ? 3 : 0; zeros == 3; bit += 2) {
        zeros = in.bitsAt(bit, 2);
        symbol += zeros;
      }
    }
    in.take((bit + Byte.SIZE - 1) / Byte.SIZE);
    return new FseTable(log, weights);
  }

  static int highestBit(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  int firstState(BackwardBits in) {
    return in.read(log);
  }

  int symbol(int state) {
    return symbols[state];
  }

  int nextState(int state, BackwardBits in) {
    return bases[state] + in.read(bitCounts[state]);
  }

  private void spread(int[] weights) {
    int size = symbols.length;
    int firstRare = size;
    for (int symbol = 0; symbol < weights.length; symbol++) {
      if (weights[symbol] == RARE) {
        symbols[--firstRare] = symbol;
      }
    }
    int step = size / 2 + size / 8 + 3;
    int state = 0;
    for (int symbol = 0; symbol < weights.length; symbol++) {
      for (int i = 0; i < weights[symbol]; i++) {
        symbols[state] = symbol;
        do {
          state = (state + step) & (size - 1);
        } while (state >= firstRare);
      }
    }
  }
}
