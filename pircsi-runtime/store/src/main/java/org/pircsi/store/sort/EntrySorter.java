package org.pircsi.store.sort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A stable external sort of keys and values by a hash of up to 40 bits. Sorted runs go to one
 * scratch file, and are merged in one pass that holds one entry at a time.
 */
public final class EntrySorter {
  /** Small enough for a run to be sorted and gathered mostly within the cache. */
  public static final int RUN_BYTES = 1 << 24;

  private static final int NUMBER_BITS = 23;
  private static final int LENGTHS = 2 * Integer.BYTES;
  private static final int MERGE_BYTES = 1 << 26;

  /** Takes entries in the order of their hashes, and for equal hashes in the order added. */
  public interface Sink {
    void accept(long hash, byte[] key, byte[] value) throws IOException;
  }

  private final Scratch runs;
  private final int runBytes;
  private final List<Long> runEnds = new ArrayList<>();
  private ByteBuffer entries = ByteBuffer.allocate(0);

  /** The hash above the entry's number, so that a sort of plain longs is stable. */
  private long[] order = new long[16];

  private int[] starts = new int[order.length + 1];
  private int count;
  private long total;

  public EntrySorter(Scratch runs, int runBytes) {
    this.runs = runs;
    this.runBytes = Math.min(runBytes, LENGTHS << NUMBER_BITS);
  }

  /** The bytes of all keys and values added. */
  public long byteCount() {
    return total;
  }

  public void add(long hash, byte[] key, byte[] value) throws IOException {
    total += (long) key.length + value.length;
    long length = (long) LENGTHS + key.length + value.length;
    if (entries.position() + length > runBytes) {
      spill();
    }
    if (length > runBytes) {
      runs.putLong(hash);
      runs.putInt(key.length);
      runs.putInt(value.length);
      runs.put(key, 0, key.length);
      runs.put(value, 0, value.length);
      runEnds.add(runs.length());
      return;
    }
    makeRoom((int) length);
    entries.putInt(key.length).putInt(value.length).put(key).put(value);
    order[count] = (hash << NUMBER_BITS) | count;
    starts[++count] = entries.position();
  }

  private void makeRoom(int length) {
    if (entries.remaining() < length) {
      int capacity = Math.min(runBytes, 2 * (entries.position() + length));
      entries = ByteBuffer.allocate(capacity).put(entries.flip());
    }
    if (count == order.length) {
      order = Arrays.copyOf(order, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
    }
  }

  private void spill() throws IOException {
    if (count == 0) {
      return;
    }
    Arrays.sort(order, 0, count);
    for (int i = 0; i < count; i++) {
      int number = (int) (order[i] & ((1 << NUMBER_BITS) - 1));
      runs.putLong(order[i] >>> NUMBER_BITS);
      runs.put(entries.array(), starts[number], starts[number + 1] - starts[number]);
    }
    runEnds.add(runs.length());
    entries.clear();
    count = 0;
  }

  /** Hands over everything that was added. */
  public void drain(Sink sink) throws IOException {
    spill();
    int bufferBytes = Scratch.shareOf(MERGE_BYTES, runEnds.size());
    PriorityQueue<Run> heads = new PriorityQueue<>();
    long start = 0;
    for (long end : runEnds) {
      heads.add(new Run(heads.size(), runs.reader(start, end, bufferBytes)));
      start = end;
    }
    for (Run run; (run = heads.poll()) != null; ) {
      byte[] key = new byte[run.in.getInt()];
      byte[] value = new byte[run.in.getInt()];
      run.in.get(key, 0, key.length);
      run.in.get(value, 0, value.length);
      sink.accept(run.hash, key, value);
      if (run.in.hasMore()) {
        run.hash = run.in.getLong();
        heads.add(run);
      }
    }
  }

  private static final class Run implements Comparable<Run> {
    final int number;
    final Scratch.Reader in;
    long hash;

    Run(int number, Scratch.Reader in) throws IOException {
      this.number = number;
      this.in = in;
      this.hash = in.getLong();
    }

    @Override
    public int compareTo(Run other) {
      return hash == other.hash
          ? Integer.compare(number, other.number)
          : Long.compare(hash, other.hash);
    }
  }
}
