package org.pircsi.benchmarks;

/** The information in a query over GF(2): no encoding can use fewer bytes on average. */
final class Entropy {
  private Entropy() {}

  /** A uniform partition of K indices into unordered sets of M+1, which divides K. */
  static double ofPartition(int messageCount, int setSize) {
    int sets = messageCount / setSize;
    return bytes(logFalling(messageCount, messageCount))
        - bytes(sets * logFalling(setSize, setSize) + logFalling(sets, sets));
  }

  /**
   * An unordered pair of uniform disjoint sets of one size, which is that of a hint without its
   * demand: binomial, with K-1 trials of probability p.
   */
  static double ofDisjointPair(int messageCount, double p) {
    double nats = 0;
    int trials = messageCount - 1;
    double mean = trials * p;
    int largest = Math.min(messageCount / 2, (int) (mean + 12 * Math.sqrt(mean) + 12));
    for (int size = 0; size <= largest; size++) {
      double logFactorial = logFalling(size, size);
      double logChance =
          logFalling(trials, size)
              - logFactorial
              + size * Math.log(p)
              + (trials - size) * Math.log1p(-p);
      double logPairs =
          size == 0 ? 0 : logFalling(messageCount, 2 * size) - 2 * logFactorial - Math.log(2);
      nats += Math.exp(logChance) * (logPairs - logChance);
    }
    return bytes(nats);
  }

  /** The logarithm of n (n-1) ... (n-k+1). */
  private static double logFalling(int n, int k) {
    double sum = 0;
    for (int i = 0; i < k; i++) {
      sum += Math.log(n - i);
    }
    return sum;
  }

  private static double bytes(double nats) {
    return nats / Math.log(2) / Byte.SIZE;
  }
}
