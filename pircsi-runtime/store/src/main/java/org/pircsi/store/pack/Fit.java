package org.pircsi.store.pack;

import java.io.IOException;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Shape;

/**
 * How some entries would lie in a keyed layout of given dimensions.
 *
 * @param recordLength the bytes in a record
 * @param span the bytes of the stream over which homes are spread
 * @param reach the most bytes from an entry's home to its end
 * @param recordsPerKey the T that the entries need
 * @param recordCount the K that they need
 */
record Fit(int recordLength, long span, long reach, long recordsPerKey, long recordCount) {
  static Fit of(SortedEntries entries, int recordLength, long span) throws IOException {
    Survey survey = new Survey(recordLength - KeyedLayout.FRAMING);
    entries.place(span, survey);
    long recordCount = (Math.max(span, survey.end) - 1) / survey.payload + 1;
    return new Fit(recordLength, span, survey.reach, survey.recordsPerKey, recordCount);
  }

  long bytesPerKey() {
    return recordsPerKey * recordLength;
  }

  boolean withinLimits() {
    return recordsPerKey <= KeyedLayout.mostRecordsPerKey(recordLength)
        && recordCount <= Shape.MAX_RECORD_COUNT;
  }

  private static final class Survey implements SortedEntries.Placed {
    final int payload;
    long reach;
    long recordsPerKey = 1;
    long end;

    Survey(int payload) {
      this.payload = payload;
    }

    @Override
    public void accept(long home, long start, int length) {
      end = start + length;
      reach = Math.max(reach, end - home);
      if (end - home > (recordsPerKey - 1) * payload) {
        recordsPerKey = Math.max(recordsPerKey, (end - 1) / payload - home / payload + 1);
      }
    }
  }
}
