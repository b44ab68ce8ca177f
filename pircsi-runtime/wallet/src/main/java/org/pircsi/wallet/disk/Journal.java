package org.pircsi.wallet.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.WalletState;

/** The end of a wallet file, where spends and their settling are appended. */
final class Journal implements AutoCloseable {
  private static final long LEAST_ROOM = 256 << 10;

  private final FileChannel channel;
  private Frames frames;
  private long sizeLimit;
  private long committed;
  private boolean hasPending;

  /** Opens a wallet's file. {@link #replay} or {@link #resume} comes next. */
  Journal(Path file) throws IOException {
    this.channel = WalletLock.openAlone(file);
    this.frames = new Frames(channel);
  }

  /** Reads the state, and drops any torn write after the last frame. */
  WalletState replay(String subject) throws IOException {
    FrameReader reader = new FrameReader(frames, subject);
    WalletState state = reader.readState();
    channel.truncate(frames.end());
    start(state, reader.snapshotEnd(), reader.committed());
    return state;
  }

  /** Goes on after a snapshot of the state that has just been written. */
  void resume(WalletState state) throws IOException {
    frames = new Frames(channel, channel.size());
    start(state, frames.end(), frames.end());
  }

  private void start(WalletState state, long snapshotEnd, long committedEnd) {
    // The file may reach a fresh wallet's size and a fifth: spent hints leave their room to it.
    long fresh = (long) state.setup().sizing().hintCount() * state.manifest().recordLength();
    fresh += state.tags() == null ? 0 : (long) Long.BYTES * state.manifest().recordCount();
    sizeLimit = Math.max(fresh + fresh / 5, snapshotEnd + Math.max(LEAST_ROOM, snapshotEnd / 8));
    committed = committedEnd;
    hasPending = !state.pending().isEmpty();
  }

  /** Whether frames of today's format may be appended. */
  boolean isCurrentFormat() {
    return frames.format() == Frames.FORMAT;
  }

  /**
   * Whether a new snapshot is due. The server sees that pause, so every length that counts here is
   * one that it knows. The batch counts, as one full scan's query may be megabytes.
   */
  boolean lacksRoomFor(List<Spend> batch) {
    return !hasPending && frames.end() + JournalFrames.spentLength(batch) > sizeLimit;
  }

  void saveSpent(List<Spend> batch) throws IOException {
    if (!hasPending && !batch.isEmpty()) {
      frames.append(JournalFrames.spent(batch));
      hasPending = true;
    }
    commit();
  }

  void noteSettled(WalletState state, List<byte[]> records) throws IOException {
    frames.append(JournalFrames.settled(state, records));
    hasPending = false;
  }

  /**
   * Makes every frame durable, those of a killed process too. The head follows without a sync of
   * its own: intact frames past an old mark are read all the same.
   */
  void commit() throws IOException {
    if (committed != frames.end()) {
      channel.force(false);
      frames.writeHead();
      committed = frames.end();
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
