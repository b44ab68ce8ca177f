package org.pircsi.wallet.disk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Decoding;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.Settings;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.WalletState;

/** Rebuilds a wallet's state: the settings, then the hints, then the journal's replay. */
final class FrameReader {
  private final Frames frames;
  private final String subject;
  private final long committed;
  private final Settings settings;
  private final Manifest manifest;
  private long snapshotEnd;

  /** Reads as far as the settings. */
  FrameReader(Frames frames, String subject) throws IOException {
    this.frames = frames;
    this.subject = subject;
    this.committed = frames.readHead(subject);
    ByteReader in = next();
    if (in == null || in.u8() != FrameWriter.SETTINGS) {
      throw new ByteReader(new byte[0], subject).damaged("it has no settings");
    }
    this.settings = readSettings(in);
    this.manifest = Manifest.decode(in.sized(), subject);
    in.expectEnd();
    this.snapshotEnd = frames.end();
  }

  long committed() {
    return committed;
  }

  /** Where the hints read so far end. */
  long snapshotEnd() {
    return snapshotEnd;
  }

  Settings settings() {
    return settings;
  }

  Manifest manifest() {
    return manifest;
  }

  WalletState readState() throws IOException {
    List<Hint> hints = new ArrayList<>();
    WalletState state = null;
    for (ByteReader in = next(); in != null; in = next()) {
      int type = in.u8();
      if (type == FrameWriter.HINTS && state == null) {
        readHints(in, hints);
        snapshotEnd = frames.end();
        continue;
      }
      if (state == null) {
        state = new WalletState(settings, manifest, new HintPool(hints));
      }
      if (type == FrameWriter.SPENT && state.pending().isEmpty()) {
        replaySpent(in, state);
      } else if (type == FrameWriter.SETTLED && !state.pending().isEmpty()) {
        replaySettled(in, state);
      } else {
        throw in.damaged("its frames are out of order");
      }
    }
    return state == null ? new WalletState(settings, manifest, new HintPool(hints)) : state;
  }

  private @Nullable ByteReader next() throws IOException {
    byte[] body = frames.next();
    if (body == null && frames.end() < committed) {
      throw new PircsiException(
          Reason.DAMAGED,
          subject + " is damaged: it is cut short or altered after byte " + frames.end());
    }
    return body == null ? null : new ByteReader(body, subject);
  }

  private static Settings readSettings(ByteReader in) {
    String url = in.text();
    int asked = in.count("asked lookups", 0, Sizing.MAX_HINTS);
    boolean dense = in.count("profile", 0, 1) == 1;
    Sizing sizing =
        new Sizing(
            dense ? Profile.DENSE : Profile.SPARSE,
            in.count("planned lookups", 1, Sizing.MAX_HINTS),
            in.count("sparsity", dense ? 1 : 2, dense ? 1 : Sizing.MAX_SPARSITY),
            in.count("hint count", 1, Sizing.MAX_HINTS));
    byte[] key = in.bytes(Settings.KEY_LENGTH);
    try {
      return new Settings(
          Endpoint.of(url), asked == 0 ? OptionalInt.empty() : OptionalInt.of(asked), sizing, key);
    } catch (PircsiException e) {
      throw in.damaged("its server's URL is malformed");
    }
  }

  private void readHints(ByteReader in, List<Hint> hints) {
    int length = manifest.recordLength();
    while (in.remaining() > 0) {
      int least = hints.isEmpty() ? 0 : hints.get(hints.size() - 1).number() + 1;
      int number = least + in.count("hint gap", 0, settings.sizing().hintCount() - 1 - least);
      int[] extras = new int[in.count("extra count", 0, mostRedrawn(in))];
      for (int i = 0; i < extras.length; i++) {
        extras[i] = in.count("extra index", 0, manifest.recordCount() - 1);
      }
      hints.add(new Hint(number, Words.of(in.bytes(length), 0, length), extras));
    }
  }

  private void replaySpent(ByteReader in, WalletState state) {
    Field field = Field.of(settings.sizing().profile() == Profile.DENSE ? 256 : 2);
    int recordCount = in.count("record count", 1, manifest.recordCount());
    do {
      int demand = in.count("demand", 0, recordCount - 1);
      Hint hint = readUnspent(in, state.pool());
      List<Hint> redrawn = new ArrayList<>();
      for (int left = in.count("redraw count", 0, mostRedrawn(in)); left > 0; left--) {
        redrawn.add(readUnspent(in, state.pool()));
      }
      if (redrawn.contains(hint)) {
        throw in.damaged("its journal redraws a spent hint");
      }
      int rows = in.count("row count", 0, recordCount);
      int sideWeight = in.count("side weight", 0, field.order() - 1);
      int row = in.count("row", 0, Math.max(0, rows - 1));
      int weight = in.count("weight", 0, field.order() - 1);
      Decoding decoding = new Decoding(field, rows, sideWeight, row, weight);
      state.spend(new Spend(demand, hint, redrawn, recordCount, in.text(), in.sized(), decoding));
    } while (in.remaining() > 0);
  }

  /** Dense hints hold every index from the start, so they are never redrawn. */
  private int mostRedrawn(ByteReader in) {
    return settings.sizing().profile() == Profile.DENSE ? 0 : in.remaining();
  }

  private static Hint readUnspent(ByteReader in, HintPool pool) {
    int position = pool.positionOf(in.count("hint number", 0, Sizing.MAX_HINTS));
    if (position < 0) {
      throw in.damaged("its journal names a hint that is spent or missing");
    }
    return pool.get(position);
  }

  private void replaySettled(ByteReader in, WalletState state) {
    List<byte[]> records = new ArrayList<>();
    for (Spend spend : state.pending()) {
      records.add(in.bytes(spend.redrawn().isEmpty() ? 0 : manifest.recordLength()));
    }
    in.expectEnd();
    state.settle(records);
  }
}
