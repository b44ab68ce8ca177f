package org.pircsi.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PiecesTest {
  @Test
  void aSlowSourceIsSentBeforeItsBufferIsFull() throws Exception {
    InputStream slow =
        new ByteArrayInputStream(new byte[20]) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            LockSupport.parkNanos(Pieces.LONGEST_TURN_NANOS / 4);
            return super.read(target, offset, 1);
          }
        };
    assertThat(Pieces.computed(slow, 20).next(20).remaining()).isBetween(1, 19);
  }

  @Test
  void mappedPiecesCrossSegments() throws Exception {
    int length = Pieces.MAPPED_LENGTH;
    Pieces pieces =
        Pieces.of(
            List.of(ByteBuffer.allocateDirect(length + 1), ByteBuffer.wrap(new byte[] {7}))
                .iterator());
    assertThat(pieces.next(length + 2).remaining()).isEqualTo(length);
    assertThat(pieces.next(2).remaining()).isEqualTo(1);
    assertThat(pieces.next(1).get()).isEqualTo((byte) 7);
  }
}
