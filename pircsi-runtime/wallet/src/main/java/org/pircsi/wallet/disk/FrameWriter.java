package org.pircsi.wallet.disk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Decoding;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.Settings;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.WalletState;

/** Encodes the frames that {@link FrameReader} reads. docs/wallet.md gives the format. */
final class FrameWriter {
  static final int SETTINGS = 1;
  static final int HINTS = 2;
  static final int SPENT = 3;
  static final int SETTLED = 4;

  private static final int HINT_FRAME_BYTES = 256 << 10;

  private FrameWriter() {}

  /** Writes the state as it was before its pending spends, and then those spends. */
  static void snapshot(WalletState state, Frames frames) throws IOException {
    frames.append(settings(state));
    List<Hint> hints = new ArrayList<>(Arrays.asList(state.pool().toArray()));
    for (Spend spend : state.pending()) {
      hints.add(spend.hint());
    }
    hints.sort(Comparator.comparingInt(Hint::number));
    byte[] value = new byte[state.manifest().recordLength()];
    for (int next = 0, previous = -1; next < hints.size(); ) {
      ByteWriter out = new ByteWriter(HINT_FRAME_BYTES + value.length + 64).u8(HINTS);
      while (next < hints.size() && out.size() < HINT_FRAME_BYTES) {
        Hint hint = hints.get(next++);
        out.varint(hint.number() - previous - 1).varint(hint.paidExtras());
        for (int extra = 0; extra < hint.paidExtras(); extra++) {
          out.varint(hint.extras()[extra]);
        }
        Words.store(hint.value(), value, 0, value.length);
        out.bytes(value);
        previous = hint.number();
      }
      frames.append(out.toByteArray());
    }
    if (!state.pending().isEmpty()) {
      frames.append(spent(state.pending()));
    }
  }

  private static byte[] settings(WalletState state) {
    Settings settings = state.settings();
    Sizing sizing = settings.sizing();
    return new ByteWriter()
        .u8(SETTINGS)
        .text(settings.endpoint().uri().toString())
        .varint(settings.askedLookups().orElse(0))
        .varint(sizing.profile() == Profile.DENSE ? 1 : 0)
        .varint(sizing.lookups())
        .varint(sizing.sparsity())
        .varint(sizing.hintCount())
        .bytes(settings.key())
        .sized(state.manifest().encode())
        .toByteArray();
  }

  static byte[] spent(List<Spend> batch) {
    int expectedSize = 0;
    for (Spend spend : batch) {
      expectedSize += spend.query().length + 64;
    }
    ByteWriter out = new ByteWriter(expectedSize).u8(SPENT).varint(batch.get(0).recordCount());
    for (Spend spend : batch) {
      out.varint(spend.demand()).varint(spend.hint().number()).varint(spend.redrawn().size());
      for (Hint hint : spend.redrawn()) {
        out.varint(hint.number());
      }
      Decoding decoding = spend.decoding();
      out.varint(decoding.rowCount()).varint(decoding.sideWeight());
      out.varint(decoding.row()).varint(decoding.weight());
      out.text(spend.protocol()).sized(spend.query());
    }
    return out.toByteArray();
  }

  /** Holds just the records that some hint owes. */
  static byte[] settled(List<Spend> batch, List<byte[]> records) {
    ByteWriter out = new ByteWriter().u8(SETTLED);
    for (int i = 0; i < batch.size(); i++) {
      if (!batch.get(i).redrawn().isEmpty()) {
        out.bytes(records.get(i));
      }
    }
    return out.toByteArray();
  }
}
