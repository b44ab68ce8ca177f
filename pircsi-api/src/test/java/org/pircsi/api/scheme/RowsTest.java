package org.pircsi.api.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pircsi.api.algebra.Messages;

class RowsTest {
  @Test
  void rowsAndSpansHoldTheStreamAndThenZeros() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      byte[] stream = new byte[3 * random.nextInt(1, 60)];
      random.nextBytes(stream);
      int full = 3 * random.nextInt(1, 30);
      List<ByteBuffer> segments = new ArrayList<>();
      for (int at = 0; at < stream.length; at += full) {
        segments.add(ByteBuffer.wrap(stream, at, Math.min(full, stream.length - at)));
      }
      Strip strip =
          new Strip(
              random.nextInt(40),
              random.nextInt(1, 20),
              random.nextInt(1, 20),
              random.nextInt(1, 30));
      Rows rows = Rows.of(Messages.of(segments, 3), strip);
      byte[] padded = Arrays.copyOf(stream, 1000);

      int number = 0;
      while (number < strip.rowCount()) {
        Rows.Span span = rows.span(number);
        for (int i = 0; i < span.count(); i++, number++) {
          int start = (int) (strip.offset() + number * strip.stride());
          ByteBuffer expected = ByteBuffer.wrap(padded, start, strip.width());
          assertThat(rows.row(number)).isEqualTo(expected);
          assertThat(span.bytes().slice(i * span.stride(), strip.width())).isEqualTo(expected);
        }
      }
      assertThat(number).isEqualTo(strip.rowCount());
    }
  }

  @Test
  void aSpanRunsToTheEndOfItsSegment() {
    Rows rows = Rows.of(Messages.of(new byte[100], 10), new Strip(0, 20, 15, 9));
    assertThat(rows.span(1).count()).isEqualTo(5);
  }
}
