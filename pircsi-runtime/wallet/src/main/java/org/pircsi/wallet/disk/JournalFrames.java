package org.pircsi.wallet.disk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.lookup.Decoding;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.WalletState;

/**
 * The frames of the journal. Their lengths decide when the wallet pauses to be rewritten, so they
 * depend on nothing but the queries: every secret is padded. Format 1 had no padding.
 */
final class JournalFrames {
  /** Holds 40 redrawn hints at least. A lookup has more with a chance under 2^-40. */
  private static final int SECRETS_LENGTH = 240;

  /** The secrets, and the two lengths at their longest. */
  private static final int SPEND_OVERHEAD = SECRETS_LENGTH + 7;

  private JournalFrames() {}

  /** About the length of {@link #spent}. */
  static long spentLength(List<Spend> batch) {
    long length = 0;
    for (Spend spend : batch) {
      length += spend.query().length + SPEND_OVERHEAD;
    }
    return length;
  }

  static byte[] spent(List<Spend> batch) {
    ByteWriter out = new ByteWriter(Math.toIntExact(spentLength(batch) + Long.BYTES));
    out.u8(FrameWriter.SPENT).varint(batch.get(0).recordCount());
    for (Spend spend : batch) {
      ByteWriter secrets = new ByteWriter(SECRETS_LENGTH);
      secrets.varint(spend.demand()).varint(spend.hint().number()).varint(spend.redrawn().size());
      for (Hint hint : spend.redrawn()) {
        secrets.varint(hint.number());
      }
      Decoding decoding = spend.decoding();
      secrets.varint(decoding.rowCount()).varint(decoding.sideWeight());
      secrets.varint(decoding.row()).varint(decoding.weight()).text(spend.protocol());
      out.sized(Arrays.copyOf(secrets.toByteArray(), Math.max(SECRETS_LENGTH, secrets.size())));
      out.sized(spend.query());
    }
    return out.toByteArray();
  }

  /** Holds the records that redrawn hints need, and zeros in place of the others. */
  static byte[] settled(WalletState state, List<byte[]> records) {
    int length = isDense(state) ? 0 : state.manifest().recordLength();
    byte[] body = new byte[1 + records.size() * length];
    body[0] = FrameWriter.SETTLED;
    for (int i = 0; i < records.size(); i++) {
      if (!state.pending().get(i).redrawn().isEmpty()) {
        System.arraycopy(records.get(i), 0, body, 1 + i * length, length);
      }
    }
    return body;
  }

  static void replaySpent(ByteReader in, WalletState state, int format, String subject) {
    Field field = Field.of(isDense(state) ? 256 : 2);
    int recordCount = in.count("record count", 1, state.manifest().recordCount());
    do {
      ByteReader secrets = format == 1 ? in : new ByteReader(in.sized(), subject);
      int demand = secrets.count("demand", 0, recordCount - 1);
      Hint hint = readUnspent(secrets, state.pool());
      List<Hint> redrawn = new ArrayList<>();
      int most = isDense(state) ? 0 : secrets.remaining();
      for (int left = secrets.count("redraw count", 0, most); left > 0; left--) {
        redrawn.add(readUnspent(secrets, state.pool()));
      }
      if (redrawn.contains(hint)) {
        throw in.damaged("its journal redraws a spent hint");
      }
      Decoding decoding = readDecoding(secrets, field, recordCount);
      state.spend(
          new Spend(demand, hint, redrawn, recordCount, secrets.text(), in.sized(), decoding));
    } while (in.remaining() > 0);
  }

  static void replaySettled(ByteReader in, WalletState state, int format) {
    List<byte[]> records = new ArrayList<>();
    for (Spend spend : state.pending()) {
      boolean stored = format == 1 ? !spend.redrawn().isEmpty() : !isDense(state);
      records.add(in.bytes(stored ? state.manifest().recordLength() : 0));
    }
    in.expectEnd();
    state.settle(records);
  }

  /** Checks the queries that will be sent again: they may be cut, and their tags looked up. */
  static void checkPending(WalletState state, String subject) {
    for (Spend spend : state.pending()) {
      if (!fits(spend)) {
        throw new ByteReader(new byte[0], subject).damaged("a saved query is malformed");
      }
    }
  }

  private static boolean fits(Spend spend) {
    try {
      Query query = QueryCodec.decode(spend.query());
      return query.messageCount() == spend.recordCount()
          && query.size() == spend.decoding().rowCount()
          && query.field().order() == spend.decoding().field().order();
    } catch (PircsiException e) {
      return false;
    }
  }

  private static Decoding readDecoding(ByteReader in, Field field, int recordCount) {
    int rows = in.count("row count", 0, recordCount);
    int sideWeight = in.count("side weight", 0, field.order() - 1);
    int row = in.count("row", 0, Math.max(0, rows - 1));
    return new Decoding(field, rows, sideWeight, row, in.count("weight", 0, field.order() - 1));
  }

  private static Hint readUnspent(ByteReader in, HintPool pool) {
    int position = pool.positionOf(in.count("hint number", 0, HintRequest.MAX_NUMBER));
    if (position < 0) {
      throw in.damaged("its journal names a hint that is spent or missing");
    }
    return pool.get(position);
  }

  /** Dense hints hold every index from the start, so they are never redrawn. */
  private static boolean isDense(WalletState state) {
    return state.setup().sizing().profile() == Profile.DENSE;
  }
}
