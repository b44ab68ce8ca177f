package org.pircsi.wallet.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;

/** The real sampler against the ideal. The key is fixed, and a bound of 5 sigma leaves no luck. */
class SamplerTest {
  private static final byte[] KEY = new byte[32];

  static {
    new Random(1).nextBytes(KEY);
  }

  private static Hint hint(int number) {
    return new Hint(number, new long[0]);
  }

  private static BitSet[] sample(int sparsity, int hints, int count) {
    SparseSupports supports = new SparseSupports(KEY, sparsity);
    BitSet[] sets = new BitSet[hints];
    for (int number = 0; number < hints; number++) {
      sets[number] = new BitSet();
      IntStream.of(supports.expand(hint(number), count).support()).forEach(sets[number]::set);
    }
    return sets;
  }

  private static void assertBinomial(long observed, double trials, double p) {
    assertThat((observed - trials * p) / Math.sqrt(trials * p * (1 - p))).isCloseTo(0, within(5.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 21, 64})
  void everyIndexIsHeldAtTheRate(int sparsity) {
    int count = 5 * sparsity + 1;
    BitSet[] sets = sample(sparsity, 100_000, count);
    long[] holders = new long[count];
    for (BitSet set : sets) {
      set.stream().forEach(index -> holders[index]++);
    }
    long total = 0;
    for (long observed : holders) {
      assertBinomial(observed, sets.length, 1.0 / sparsity);
      total += observed;
    }
    assertBinomial(total, (double) sets.length * count, 1.0 / sparsity);
  }

  /** Eight indices over two stripes, and four indices of two hints: all 256 patterns. */
  @Test
  void membershipsAreIndependentWithinAndAcrossHints() {
    BitSet[] sets = sample(3, 400_000, 8);
    long[] within = new long[256];
    long[] across = new long[256];
    for (int number = 0; number < sets.length; number += 2) {
      within[bits(sets[number])]++;
      across[(bits(sets[number]) & 15) | ((bits(sets[number + 1]) & 15) << 4)]++;
    }
    for (long[] counts : List.of(within, across)) {
      double chiSquared = 0;
      for (int pattern = 0; pattern < 256; pattern++) {
        int held = Integer.bitCount(pattern);
        double expected = 200_000 * Math.pow(1 / 3.0, held) * Math.pow(2 / 3.0, 8 - held);
        chiSquared += Math.pow(counts[pattern] - expected, 2) / expected;
      }
      assertThat(chiSquared).isCloseTo(255, within(5 * Math.sqrt(2 * 255)));
    }
  }

  private static int bits(BitSet set) {
    return set.isEmpty() ? 0 : (int) set.toLongArray()[0];
  }

  @Test
  void aStripesSizeIsBinomialFarIntoTheTail() {
    BitSet[] sets = sample(2048, 300_000, 4096);
    long[] sizes = new long[64];
    for (BitSet set : sets) {
      sizes[set.cardinality()]++;
    }
    double p = Math.pow(1 - 1 / 2048.0, 4096);
    for (int size = 0; size <= 10; size++) {
      assertBinomial(sizes[size], sets.length, p);
      p *= (4096.0 - size) / (size + 1) / 2047;
    }
  }

  @Test
  void theRedrawUsesTheSameRate() {
    SparseSupports supports = new SparseSupports(KEY, 21);
    for (int draw = 0; draw < 21; draw++) {
      int fixed = draw;
      Randomness random =
          bound -> {
            assertThat(bound).isEqualTo(21);
            return fixed;
          };
      assertThat(supports.drawMembership(random)).isEqualTo(draw == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 100, 65_536})
  void theWalkAgreesWithTheExpansion(int sparsity) {
    int count = 3 * sparsity;
    BitSet[] sets = sample(sparsity, 3000, count);
    SparseSupports supports = new SparseSupports(KEY, sparsity);
    for (int first = 0; first < sets.length - 600; first += 7) {
      HintPool pool =
          new HintPool(IntStream.range(first, first + 600).mapToObj(SamplerTest::hint).toList());
      int index = Math.max(0, sets[first + 299].previousSetBit(count));
      int expected = 0;
      while (expected < 600 && !sets[first + expected].get(index)) {
        expected++;
      }
      assertThat(supports.firstHolding(index, pool, 600)).isEqualTo(expected);
    }
  }

  /** The expansion is part of the file format: this is its description, done the slow way. */
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 2048, 65_536})
  void theExpansionIsTheDocumentedOne(int sparsity) throws GeneralSecurityException {
    int stripeSize = Math.min(65_536, Integer.highestOneBit(2 * sparsity));
    double mean = -stripeSize * Math.log1p(-1.0 / sparsity);
    int stripes = 10_000;
    TreeSet<Integer> expected = new TreeSet<>();
    Cipher aes = aes();
    for (int stripe = 0; stripe < stripes; stripe++) {
      ByteBuffer first = block(aes, 12, stripe, 0);
      double draw =
          (first.getChar()
                  + new BigInteger(1, block(aes, 12, stripe, 1).array()).doubleValue() / 0x1p128)
              / 0x1p16;
      ByteBuffer lanes = first;
      double mass = Math.exp(-mean);
      double cumulative = mass;
      for (int drawn = 1, counter = 2; cumulative <= draw; drawn++) {
        lanes = lanes.hasRemaining() ? lanes : block(aes, 12, stripe, counter++);
        expected.add(stripe * stripeSize + lanes.getChar() % stripeSize);
        mass *= mean / drawn;
        cumulative += mass;
      }
    }
    assertThat(new SparseSupports(KEY, sparsity).expand(hint(12), stripes * stripeSize).support())
        .isEqualTo(expected.stream().mapToInt(Integer::intValue).toArray());
  }

  @Test
  void aDrawOnAThresholdIsSettledByAllItsBits() {
    // P(count = 0) is (2/3)^4, here to more digits than the draw has.
    BigInteger threshold =
        BigDecimal.valueOf(16)
            .divide(BigDecimal.valueOf(81), new MathContext(80))
            .multiply(new BigDecimal(BigInteger.ONE.shiftLeft(144)))
            .toBigInteger();
    PoissonCounts counts = new PoissonCounts(3, 4);
    int firstBits = threshold.shiftRight(128).intValueExact();
    BigInteger tail = threshold.subtract(BigInteger.valueOf(firstBits).shiftLeft(128));
    assertThat(counts.quick(firstBits - 1)).isZero();
    assertThat(counts.quick(firstBits)).isEqualTo(PoissonCounts.UNDECIDED);
    assertThat(counts.quick(firstBits + 1)).isOne();
    assertThat(counts.exact(firstBits, tail.subtract(BigInteger.ONE).toByteArray())).isZero();
    assertThat(counts.exact(firstBits, tail.toByteArray())).isOne();
  }

  @Test
  void denseCoefficientsAreTheDocumentedOnesAndUniform() throws GeneralSecurityException {
    Combination terms = new DenseSupports(KEY).expand(hint(3), 255_000);
    Cipher aes = aes();
    long[] counts = new long[256];
    for (int index = 0; index < terms.size(); index++) {
      int expected = 0;
      for (int counter = 0; expected == 0; counter++) {
        expected = block(aes, 3, index / 16, counter).get(index % 16) & 0xFF;
      }
      counts[terms.coefficient(index) == expected ? expected : 0]++;
    }
    assertThat(counts[0]).isZero();
    IntStream.range(1, 256)
        .forEach(value -> assertBinomial(counts[value], terms.size(), 1 / 255.0));
  }

  @SuppressWarnings("InsecureCryptoUsage") // The bare block cipher is what is described.
  private static Cipher aes() throws GeneralSecurityException {
    Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
    aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(KEY, "AES"));
    return aes;
  }

  private static ByteBuffer block(Cipher aes, int hint, int stripe, int counter) {
    ByteBuffer input = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    return ByteBuffer.wrap(aes.update(input.putInt(hint).putInt(stripe).putInt(counter).array()))
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
