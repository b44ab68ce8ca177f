package org.pircsi.wallet.support;

import java.util.Arrays;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;

/**
 * Folds records into sparse hints a few stripes at a time, so that the records stay in the cache.
 */
public final class SparseFolder implements Folder {
  private static final int MAX_WINDOW_BYTES = 16 << 20;

  /** A wider window visits the hints less often, until its records fall out of the cache. */
  private static final int MAX_STRIPES = 4;

  private static final int GROUP_SIZE = Blocks.CAPACITY / MAX_STRIPES;

  private final StripeSampler sampler;
  private final int recordLength;
  private final long[][] rows;
  private final long[] nothing;

  /** The records of the current span of indices by offset, and zeros where the window has none. */
  private final long[][] span;

  private final int[] members = new int[MAX_STRIPES * StripeSampler.MAX_MEMBERS];

  public SparseFolder(byte[] key, int sparsity, int recordLength) {
    this.sampler = new StripeSampler(key, sparsity);
    this.recordLength = recordLength;
    int fitting = Integer.highestOneBit(Math.max(1, MAX_WINDOW_BYTES / recordLength));
    this.rows = new long[Math.min(fitting, MAX_STRIPES * sampler.stripeSize())][0];
    this.nothing = Words.zero(recordLength);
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
      Arrays.fill(span, nothing);
      for (; to < indices.length && indices[to] - spanStart < span.length; to++) {
        if (rows[to].length == 0) {
          rows[to] = Words.zero(recordLength);
        }
        Words.load(records, to * recordLength, recordLength, rows[to]);
        span[indices[to] - spanStart] = rows[to];
      }
      int firstStripe = indices[from] / sampler.stripeSize();
      int stripes = indices[to - 1] / sampler.stripeSize() - firstStripe + 1;
      for (int group = 0; group < hints.length; group += GROUP_SIZE) {
        foldGroup(hints, group, firstStripe, stripes, spanStart);
      }
    }
  }

  private void foldGroup(Hint[] hints, int from, int firstStripe, int stripes, int spanStart) {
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
      addMembers(hints[hint].value(), count);
    }
  }

  /** Several records a pass: their cache misses overlap, and the value is written less often. */
  private void addMembers(long[] value, int found) {
    int count = 0;
    for (int i = 0; i < found; i++) {
      members[count] = members[i];
      count += row(i) == nothing ? 0 : 1;
    }
    int i = 0;
    for (; i + 3 <= count; i += 4) {
      Words.add(value, row(i), row(i + 1), row(i + 2), i + 3 < count ? row(i + 3) : nothing);
    }
    if (i < count) {
      Words.add(value, row(i), i + 1 < count ? row(i + 1) : nothing);
    }
  }

  private long[] row(int member) {
    return span[members[member]];
  }
}
