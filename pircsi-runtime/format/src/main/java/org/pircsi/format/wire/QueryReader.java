package org.pircsi.format.wire;

import static org.pircsi.format.wire.BitReader.malformed;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;

/** Decodes a query a slice at a time, so that a server never holds all the terms of a large one. */
final class QueryReader {
  final int fieldOrder;
  final int messageCount;

  private final BitReader in;
  private int rowsLeft;
  private int termsLeft;

  // The combination being read.
  private IndexCoding coding = IndexCoding.RUN;
  private int size = -1;
  private int unread;

  private int lastIndex = -1;

  /** Reads the header only, and allocates nothing by it. */
  QueryReader(byte[] bytes, int from, int to) {
    in = new BitReader(bytes, from, to);
    fieldOrder = in.count("field order", 2, Field.MAX_ORDER);
    messageCount = in.count("message count", 1, Integer.MAX_VALUE);
    rowsLeft = in.count("number of combinations", 0, mostItems());
    termsLeft = in.count("number of terms", 0, mostItems());
  }

  private long mostItems() {
    return Math.min(in.remainingBits(), Limits.MAX_REQUEST_LENGTH);
  }

  int rowsLeft() {
    return rowsLeft;
  }

  int termsLeft() {
    return termsLeft;
  }

  /** Whether the last slice ended inside a combination, which the next slice goes on with. */
  boolean isInsideCombination() {
    return unread > 0;
  }

  /** The next combinations, within the limits. The last one is cut if the terms run out in it. */
  Query next(int mostRows, int mostTerms) {
    int rows = Math.min(mostRows, rowsLeft);
    int room = Math.min(mostTerms, termsLeft);
    // Where the rows end the slice early, the builder grows to the terms that they have.
    Query.Builder slice =
        Query.builder(Field.of(fieldOrder), messageCount)
            .reserve(rows, rows == rowsLeft ? room : (int) ((long) room * rows / rowsLeft));
    for (int row = 0; row < rows; row++) {
      if (unread == 0) {
        readShape();
      }
      int count = Math.min(unread, room);
      readTerms(slice, count);
      slice.endCombination();
      room -= count;
      termsLeft -= count;
      unread -= count;
      if (unread > 0) {
        break;
      }
      rowsLeft--;
    }
    if (rowsLeft == 0) {
      if (termsLeft > 0) {
        throw malformed("it has fewer terms than its header says");
      }
      in.expectEnd();
    }
    return slice.build();
  }

  private void readShape() {
    long nextSize = size;
    if (in.read(1) == 1) {
      coding = IndexCoding.ofTag(in.read(IndexCoding.TAG_BITS));
      int width = (int) Math.min(in.unary(), Integer.SIZE);
      nextSize = (1L << width) + in.read(width) - 1;
    } else if (size < 0) {
      throw malformed("its first combination has no size");
    }
    if (nextSize > termsLeft) {
      throw malformed("it has more terms than its header says");
    }
    size = (int) nextSize;
    unread = size;
    if (size > 0 && (coding != IndexCoding.RUN || lastIndex == messageCount - 1)) {
      lastIndex = -1;
    }
  }

  private void readTerms(Query.Builder slice, int count) {
    int indexBits = coding.indexBits(messageCount, size);
    int width = indexBits + coding.coefficientBits(fieldOrder);
    if (coding == IndexCoding.GAPS) {
      readGaps(slice, count, indexBits, width);
      return;
    }
    long index = lastIndex;
    for (int term = 0; term < count; term++) {
      long bits = in.read(width);
      index = coding == IndexCoding.RUN ? index + 1 : bits & ((1L << indexBits) - 1);
      add(slice, index, bits >>> indexBits);
    }
    lastIndex = (int) index;
  }

  private void readGaps(Query.Builder slice, int count, int indexBits, int width) {
    long index = lastIndex;
    for (int term = 0; term < count; term++) {
      long word = in.peek();
      long quotient = Long.numberOfTrailingZeros(word);
      long bits;
      if (quotient + 1 + width <= BitWriter.MAX_WIDTH) {
        bits = (word >>> (quotient + 1)) & ((1L << width) - 1);
        in.skip(quotient + 1 + width);
      } else {
        quotient = Math.min(in.unary(), Integer.MAX_VALUE);
        bits = in.read(width);
      }
      index += 1 + ((quotient << indexBits) | (bits & ((1L << indexBits) - 1)));
      add(slice, index, bits >>> indexBits);
    }
    lastIndex = (int) index;
  }

  private void add(Query.Builder slice, long index, long coefficientLessOne) {
    if (index >= messageCount || coefficientLessOne >= fieldOrder - 1) {
      throw malformed("an index or a coefficient is out of range");
    }
    slice.add((int) index, (int) coefficientLessOne + 1);
  }
}
