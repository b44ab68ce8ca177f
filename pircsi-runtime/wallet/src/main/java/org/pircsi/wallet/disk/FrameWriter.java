package org.pircsi.wallet.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.verify.Tags;

/** Writes the snapshot that {@link FrameReader} reads. docs/formats.md gives the format. */
final class FrameWriter {
  static final int SETUP = 1;
  static final int HINTS = 2;
  static final int SPENT = 3;
  static final int SETTLED = 4;
  static final int TAGS = 5;
  static final int PADDING = 6;

  private static final int FRAME_BYTES = 256 << 10;

  /** A hint's gap and its count of extras, at their shortest. */
  private static final int HINT_FRAMING = 2;

  private static final int VARINT_BITS = 7;
  private static final int SPARE_EXTRAS = 256;
  private static final int EXTRAS_PER_SPARSITY = 8;

  private FrameWriter() {}

  /** Writes the state as it was before its pending spends, and then those spends. */
  static void snapshot(WalletState state, Frames frames) throws IOException {
    frames.append(SetupFrame.encode(state));
    Tags tags = state.tags();
    if (tags != null) {
      writeTags(tags.all(), frames);
    }
    List<Hint> hints = new ArrayList<>(Arrays.asList(state.pool().toArray()));
    for (Spend spend : state.pending()) {
      hints.add(spend.hint());
    }
    hints.sort(Comparator.comparingInt(Hint::number));
    long unused = roomFor(hints.size(), state) - writeHints(hints, state, frames);
    byte[] padding = new byte[1 + (int) Math.max(0, unused)];
    padding[0] = PADDING;
    frames.append(padding);
    if (!state.pending().isEmpty()) {
      frames.append(JournalFrames.spent(state.pending()));
    }
  }

  private static void writeTags(LongBuffer tags, Frames frames) throws IOException {
    for (int from = 0; from < tags.capacity(); from += FRAME_BYTES / Long.BYTES) {
      int count = Math.min(FRAME_BYTES / Long.BYTES, tags.capacity() - from);
      ByteBuffer body = ByteBuffer.allocate(1 + count * Long.BYTES).put((byte) TAGS);
      body.asLongBuffer().put(tags.slice(from, count));
      frames.append(body.array());
    }
  }

  /** Returns the bytes that the hints took, frames aside. */
  private static long writeHints(List<Hint> hints, WalletState state, Frames frames)
      throws IOException {
    byte[] value = new byte[state.manifest().recordLength()];
    int perFrame = Math.max(1, FRAME_BYTES / (value.length + HINT_FRAMING));
    long written = 0;
    for (int from = 0, previous = -1; from < hints.size(); from += perFrame) {
      ByteWriter out = new ByteWriter(Math.max(FRAME_BYTES, value.length) + (1 << 14)).u8(HINTS);
      for (Hint hint : hints.subList(from, Math.min(hints.size(), from + perFrame))) {
        out.varint(hint.number() - previous - 1).varint(hint.paidExtras());
        for (int extra = 0; extra < hint.paidExtras(); extra++) {
          out.varint(hint.extras()[extra]);
        }
        Words.store(hint.value(), value, 0, value.length);
        out.bytes(value);
        previous = hint.number();
      }
      frames.append(out.toByteArray());
      written += out.size() - 1;
    }
    return written;
  }

  /**
   * The bytes to which the hints are padded, from counts that the server knows: their real length
   * depends on the demands, and would move the next rewrite. A lookup adds one extra on average,
   * and extras go with their hints, so that about 1.6 d are left however many hints are spent.
   */
  private static long roomFor(int hints, WalletState state) {
    Sizing sizing = state.setup().sizing();
    long spent = (long) state.hintsMade() - hints;
    long longerGaps = Math.min(spent >> VARINT_BITS, 4L * hints);
    long extras =
        spent == 0 || sizing.profile() == Profile.DENSE
            ? 0
            : SPARE_EXTRAS + Math.min(2 * spent, (long) EXTRAS_PER_SPARSITY * sizing.sparsity());
    int indexLength = new ByteWriter().varint(state.manifest().recordCount()).size();
    return (long) hints * (HINT_FRAMING + state.manifest().recordLength())
        + longerGaps
        + extras * indexLength;
  }
}
