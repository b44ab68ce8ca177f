package org.pircsi.wallet.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;

/** Folds records into sparse hints a stripe at a time, so that the records stay in the cache. */
public final class SparseFolder implements Folder {
  private static final int MAX_WINDOW_BYTES = 16 << 20;

  /** Hints past this many bytes fall out of the cache, so a window should visit them seldom. */
  private static final long CACHED_HINT_BYTES = 16 << 20;

  /** The hints that take their turn at each stripe of a window fit in the second-level cache. */
  private static final int GROUP_BYTES = 128 << 10;

  private final StripeSampler sampler;
  private final int recordLength;
  private final int groupSize;
  private final long[][] rows;

  /** The records of the current span of indices by offset, null where the window has none. */
  private final long[] @Nullable [] span;

  private final int[] positions = new int[StripeSampler.MAX_MEMBERS];

  public SparseFolder(byte[] key, int sparsity, int recordLength, int hintCount) {
    this.sampler = new StripeSampler(key, sparsity);
    this.recordLength = recordLength;
    this.groupSize = Math.max(16, Math.min(Blocks.CAPACITY, GROUP_BYTES / recordLength));
    int stripes = (long) hintCount * recordLength > CACHED_HINT_BYTES ? 4 : 1;
    int fitting = Integer.highestOneBit(Math.max(1, MAX_WINDOW_BYTES / recordLength));
    this.rows = new long[Math.min(fitting, stripes * sampler.stripeSize())][0];
    this.span = new long[Math.max(rows.length, sampler.stripeSize())][];
  }

  @Override
  public int windowSize() {
    return rows.length;
  }

  @Override
  public void fold(int[] indices, byte[] records, Hint[] hints) {
    for (int from = 0, to = 0; from < indices.length; from = to) {
      int spanStart = indices[from] - indices[from] % span.length;
      for (; to < indices.length && indices[to] - spanStart < span.length; to++) {
        if (rows[to].length == 0) {
          rows[to] = Words.zero(recordLength);
        }
        Words.load(records, to * recordLength, recordLength, rows[to]);
        span[indices[to] - spanStart] = rows[to];
      }
      int size = sampler.stripeSize();
      for (int group = 0; group < hints.length; group += groupSize) {
        for (int stripe = indices[from] / size; stripe <= indices[to - 1] / size; stripe++) {
          foldStripe(stripe, stripe * size - spanStart, hints, group);
        }
      }
      Arrays.fill(span, null);
    }
  }

  private void foldStripe(int stripe, int offset, Hint[] hints, int group) {
    int slots = Math.min(groupSize, hints.length - group);
    Blocks blocks = sampler.blocks();
    for (int slot = 0; slot < slots; slot++) {
      blocks.request(slot, hints[group + slot].number(), stripe);
    }
    blocks.encrypt(slots);
    for (int slot = 0; slot < slots; slot++) {
      long[] value = hints[group + slot].value();
      int count = sampler.members(slot, positions, 0);
      for (int i = 0; i < count; i++) {
        long[] row = span[offset + positions[i]];
        if (row != null) {
          Words.add(value, row);
        }
      }
    }
  }
}
