package org.pircsi.format.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.FingerprintEntry.Extent;

class FingerprintCodingTest {
  private final Hasher hasher = new Hasher(new UUID(1, 2));

  @Test
  void theBitsAreThoseOfTheFormatsPage() {
    FingerprintCoding coding = new FingerprintCoding(40, 2, 1);
    FingerprintCoding.Writer out = coding.new Writer(hasher, 64);
    out.add(new FingerprintEntry().set(Extent.SHORT, coding.high(9), 0, 1));
    out.add(new FingerprintEntry().set(Extent.SHORT, coding.high(10), 0, 2));
    // 011 01, 0, 1 1; 1 01, 0, 010 0
    assertThat(out.seal(0)).startsWith(HexFormat.of().parseHex("000000026ba400"));
  }

  @Test
  void anyEntriesComeBackAndTakeTheStatedBits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int bits = 33 + random.nextInt(32);
      FingerprintCoding coding =
          new FingerprintCoding(bits, 1 + random.nextInt(bits - 1), random.nextInt(63));
      List<FingerprintEntry> entries = new ArrayList<>();
      long length = 0;
      long previous = 0;
      for (long high :
          new long[] {0, random.nextLong() >>> 40, random.nextLong() | Long.MIN_VALUE, -1}) {
        Extent extent = List.of(Extent.values()).get(random.nextInt(3));
        boolean counted = coding.hasCounts() && extent != Extent.REMOVED;
        long count = counted ? Long.MAX_VALUE >>> random.nextInt(64) : 0;
        FingerprintEntry entry = new FingerprintEntry().set(extent, high, random.nextLong(), count);
        if (extent == Extent.SHORT) {
          entry.set(extent, coding.high(coding.fingerprint(entry)), 0, count);
        }
        entries.add(entry);
        length += coding.length(previous, entry);
        previous = coding.fingerprint(entry);
      }
      int recordLength = FingerprintCoding.FRAMING + (int) (length + 7) / 8;
      FingerprintCoding.Writer out = coding.new Writer(hasher, recordLength);
      entries.forEach(out::add);
      byte[] record = out.seal(0);
      assertThat(read(coding, record)).isEqualTo(entries.stream().map(this::fields).toList());
      assertThatThrownBy(() -> read(coding, Arrays.copyOf(record, recordLength - 1)))
          .isInstanceOf(PircsiException.class);
    }
  }

  private List<List<Object>> read(FingerprintCoding coding, byte[] record) {
    List<List<Object>> entries = new ArrayList<>();
    FingerprintEntry entry = new FingerprintEntry();
    for (FingerprintCoding.Reader in = coding.new Reader(record); in.next(entry); ) {
      entries.add(fields(entry));
    }
    return entries;
  }

  private List<Object> fields(FingerprintEntry entry) {
    return List.of(entry.extent, entry.high, entry.low, entry.count);
  }
}
