package org.pircsi.wallet.disk;

import static java.nio.file.StandardOpenOption.WRITE;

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
  private final Frames frames;
  private final long sizeLimit;
  private long committed;
  private boolean hasPending;

  private Journal(FileChannel channel, long sizeLimit, long committed, long end) {
    this.channel = channel;
    this.frames = new Frames(channel, end);
    this.sizeLimit = sizeLimit;
    this.committed = committed;
  }

  /** Opens a file that holds the state, and drops any torn write after its last frame. */
  static Journal open(Path file, WalletState state, long snapshotEnd, long committed, long end)
      throws IOException {
    // The file may reach a fresh wallet's size and a fifth: spent hints leave their room to it.
    long fresh = (long) state.settings().sizing().hintCount() * state.manifest().recordLength();
    long sizeLimit =
        Math.max(fresh + fresh / 5, snapshotEnd + Math.max(LEAST_ROOM, snapshotEnd / 8));
    FileChannel channel = FileChannel.open(file, WRITE);
    try {
      channel.truncate(end);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    Journal journal = new Journal(channel, sizeLimit, committed, end);
    journal.hasPending = !state.pending().isEmpty();
    return journal;
  }

  /** Whether a new snapshot is due. */
  boolean isFull() {
    return !hasPending && frames.end() > sizeLimit;
  }

  void saveSpent(List<Spend> batch) throws IOException {
    if (!hasPending && !batch.isEmpty()) {
      frames.append(FrameWriter.spent(batch));
      hasPending = true;
    }
    commit();
  }

  void noteSettled(List<Spend> batch, List<byte[]> records) throws IOException {
    frames.append(FrameWriter.settled(batch, records));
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
