package org.pircsi.wallet.support;

import java.util.Arrays;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.kernel.Window;

/**
 * Folds records into sparse hints a few stripes at a time, so that the records stay in the cache.
 */
public final class SparseFolder implements Folder {
  private static final int MAX_WINDOW_BYTES = 16 << 20;

  /** A wider window visits the hints less often, until its records fall out of the cache. */
  private static final int MAX_STRIPES = 4;

  private static final int GROUP_SIZE = Blocks.CAPACITY / MAX_STRIPES;
  private static final int ABSENT = -1;

  private final StripeSampler sampler;
  private final int recordLength;
  private final int windowSize;
  private final long[] record;
  private Window window;
  private int rowCount;

  /** For each offset in the current span of indices, its row in the window. */
  private final int[] span;

  private final int[] members = new int[MAX_STRIPES * StripeSampler.MAX_MEMBERS];

  public SparseFolder(byte[] key, int sparsity, int recordLength) {
    this.sampler = new StripeSampler(key, sparsity);
    this.recordLength = recordLength;
    int fitting = Integer.highestOneBit(Math.max(1, MAX_WINDOW_BYTES / recordLength));
    this.windowSize = Math.min(fitting, MAX_STRIPES * sampler.stripeSize());
    this.record = Words.zero(recordLength);
    this.window = Window.of(0, record.length);
    this.span = new int[Math.max(windowSize, sampler.stripeSize())];
  }

  @Override
  public int windowSize() {
    return windowSize;
  }

  @Override
  public void fold(int[] indices, byte[] records, Hint[] hints) {
    // A helper budgets by its database, which may be far smaller than a client's stripes.
    if (rowCount < indices.length) {
      rowCount = indices.length;
      window = Window.of(rowCount, record.length);
    }
    for (int from = 0, to = 0; from < indices.length; from = to) {
      int spanStart = indices[from] - indices[from] % span.length;
      Arrays.fill(span, ABSENT);
      for (; to < indices.length && indices[to] - spanStart < span.length; to++) {
        Words.load(records, to * recordLength, recordLength, record);
        window.put(to - from, record);
        span[indices[to] - spanStart] = to - from;
      }
      int firstStripe = indices[from] / sampler.stripeSize();
      int stripes = indices[to - 1] / sampler.stripeSize() - firstStripe + 1;
      for (int group = 0; group < hints.length; group += GROUP_SIZE) {
        foldGroup(hints, group, firstStripe, stripes, spanStart, to - from == span.length);
      }
    }
  }

  private void foldGroup(
      Hint[] hints, int from, int firstStripe, int stripes, int spanStart, boolean whole) {
    int to = Math.min(hints.length, from + GROUP_SIZE);
    Blocks blocks = sampler.blocks();
    for (int hint = from, slot = 0; hint < to; hint++) {
      for (int stripe = firstStripe; stripe < firstStripe + stripes; stripe++) {
        blocks.request(slot++, hints[hint].number(), stripe);
      }
    }
    blocks.encrypt((to - from) * stripes);
    for (int hint = from, slot = 0; hint < to; hint++) {
      int count = 0;
      for (int stripe = firstStripe; stripe < firstStripe + stripes; stripe++) {
        count = sampler.members(slot++, stripe * sampler.stripeSize() - spanStart, members, count);
      }
      window.add(members, whole ? count : keepPresent(count), hints[hint].value());
    }
  }

  /** Replaces members by their rows, and drops those that the window lacks. */
  private int keepPresent(int found) {
    int count = 0;
    for (int i = 0; i < found; i++) {
      members[count] = span[members[i]];
      count += members[count] == ABSENT ? 0 : 1;
    }
    return count;
  }
}
