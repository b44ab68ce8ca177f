package org.pircsi.wallet.support;

import org.pircsi.api.algebra.Combination;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;

/**
 * The hints' secret supports and coefficients. Each hint holds each index independently, with one
 * probability p. Supports are defined for every index, so a database can grow. Not thread-safe.
 */
public interface Supports {
  /** The first position before the limit whose hint holds an index, extras aside; or the limit. */
  int firstHolding(int index, HintPool pool, int limit);

  /** A hint's terms among the first records, extras included. */
  Combination expand(Hint hint, int recordCount);

  /** A fresh draw of whether a hint holds an index: true with probability p. */
  boolean drawMembership(Randomness random);
}
