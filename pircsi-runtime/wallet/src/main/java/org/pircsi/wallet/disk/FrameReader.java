package org.pircsi.wallet.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.verify.Tags;

/** Rebuilds a wallet's state: the setup, the tags, the hints, and then the journal's replay. */
final class FrameReader {
  private final Frames frames;
  private final String subject;
  private final long committed;
  private final SetupFrame first;
  private long snapshotEnd;

  /** Reads as far as the setup. */
  FrameReader(Frames frames, String subject) throws IOException {
    this.frames = frames;
    this.subject = subject;
    this.committed = frames.readHead(subject);
    ByteReader in = next();
    if (in == null || in.u8() != FrameWriter.SETUP) {
      throw damaged("it has no setup");
    }
    this.first = SetupFrame.read(in, frames.format(), subject);
  }

  long committed() {
    return committed;
  }

  /** Where the journal starts, once the state has been read. */
  long snapshotEnd() {
    return snapshotEnd;
  }

  WalletSetup setup() {
    return first.setup();
  }

  Manifest manifest() {
    return first.manifest();
  }

  boolean hasTags() {
    return first.hasTags();
  }

  WalletState readState() throws IOException {
    Tags tags = first.hasTags() ? readTags() : null;
    snapshotEnd = frames.end();
    List<Hint> hints = new ArrayList<>();
    WalletState state = null;
    for (ByteReader in = next(); in != null; in = next()) {
      int type = in.u8();
      if (state == null && (type == FrameWriter.HINTS || type == FrameWriter.PADDING)) {
        if (type == FrameWriter.HINTS) {
          readHints(in, hints);
        }
        snapshotEnd = frames.end();
        continue;
      }
      state = state == null ? stateOf(hints, tags) : state;
      if (type == FrameWriter.SPENT && state.pending().isEmpty()) {
        JournalFrames.replaySpent(in, state, frames.format(), subject);
      } else if (type == FrameWriter.SETTLED && !state.pending().isEmpty()) {
        JournalFrames.replaySettled(in, state, frames.format());
      } else {
        throw damaged("its frames are out of order");
      }
    }
    state = state == null ? stateOf(hints, tags) : state;
    JournalFrames.checkPending(state, subject);
    return state;
  }

  private WalletState stateOf(List<Hint> hints, @Nullable Tags tags) {
    WalletState state =
        new WalletState(setup(), manifest(), new HintPool(hints), first.hintsMade(), tags);
    state.keep(first.attachments());
    return state;
  }

  private @Nullable ByteReader next() throws IOException {
    byte[] body = nextBody();
    return body == null ? null : new ByteReader(body, subject);
  }

  private byte @Nullable [] nextBody() throws IOException {
    byte[] body = frames.next();
    if (body == null && frames.end() < committed) {
      throw damaged("it is cut short or altered after byte " + frames.end());
    }
    return body;
  }

  private Tags readTags() throws IOException {
    if ((long) Long.BYTES * manifest().recordCount() > frames.fileSize()) {
      throw damaged("it is cut short");
    }
    LongBuffer tags = LongBuffer.allocate(manifest().recordCount());
    while (tags.hasRemaining()) {
      byte[] body = nextBody();
      if (body == null
          || body[0] != FrameWriter.TAGS
          || body.length % Long.BYTES != 1
          || body.length / Long.BYTES > tags.remaining()) {
        throw damaged("it does not have one tag for each record");
      }
      tags.put(ByteBuffer.wrap(body, 1, body.length - 1).asLongBuffer());
    }
    return new Tags(setup().key().secret(), tags.array());
  }

  private void readHints(ByteReader in, List<Hint> hints) {
    int length = manifest().recordLength();
    boolean dense = setup().sizing().profile() == Profile.DENSE;
    while (in.remaining() > 0) {
      int least = hints.isEmpty() ? 0 : hints.get(hints.size() - 1).number() + 1;
      int number = least + in.count("hint gap", 0, first.hintsMade() - 1 - least);
      int[] extras = new int[in.count("extra count", 0, dense ? 0 : in.remaining())];
      for (int i = 0; i < extras.length; i++) {
        extras[i] = in.count("extra index", 0, manifest().recordCount() - 1);
      }
      hints.add(new Hint(number, Words.of(in.bytes(length), 0, length), extras));
    }
  }

  private PircsiException damaged(String how) {
    return new ByteReader(new byte[0], subject).damaged(how);
  }
}
