package org.pircsi.api.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomnessTest {
  /** The auditor's small sizes reach the bit set only; this ties the table to the same sampling. */
  @ParameterizedTest
  @CsvSource({"10,3", "100,99", "64,1", "128,2", "6400,100", "1048576,511", "2147483647,300"})
  void bothContainersAreFloydsSampling(int bound, int size) {
    for (int seed = 0; seed < 300; seed++) {
      Random draws = new Random(seed);
      TreeSet<Integer> expected = new TreeSet<>();
      for (int top = bound - size; top < bound; top++) {
        if (!expected.add(draws.nextInt(top + 1))) {
          expected.add(top);
        }
      }
      Randomness random = new Random(seed)::nextInt;
      assertThat(random.subset(bound, size))
          .isEqualTo(expected.stream().mapToInt(i -> i).toArray());
    }
  }

  @Test
  void theTableHoldsTheMostCrowdedDraws() {
    Randomness highest = bound -> bound - 1;
    Randomness lowest = bound -> 0;
    assertThat(highest.subset(100_000, 50)).isEqualTo(IntStream.range(99_950, 100_000).toArray());
    assertThat(lowest.subset(100_000, 3)).containsExactly(0, 99_998, 99_999);
  }

  /** With this bound, scaling without rejection would make a third of the results 50% likelier. */
  @Test
  void secureDrawsAreUnbiased() {
    Randomness random = Randomness.secure();
    int[] residues = new int[3];
    for (int i = 0; i < 300_000; i++) {
      residues[random.below(3 << 29) % 3]++;
    }
    for (int count : residues) {
      assertThat(count).isCloseTo(100_000, within(2_500));
    }
  }

  @Test
  void secureSourcesDiffer() {
    assertThat(Randomness.secure().subset(1 << 30, 8))
        .isNotEqualTo(Randomness.secure().subset(1 << 30, 8));
  }
}
