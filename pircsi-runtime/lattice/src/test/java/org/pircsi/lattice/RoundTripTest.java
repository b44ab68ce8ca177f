package org.pircsi.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Scheme;

class RoundTripTest {
  private final Scheme scheme = new LatticeScheme();

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "30011, 144, 4", "7, 5001, 0", "9, 1500, 3"})
  void fetchesRunsAndSingleRecordsAtTheStatedCost(int count, int length, int recordsPerKey) {
    Sizes sizes = new Sizes(count, length, recordsPerKey);
    byte[] records = new KeyStream(count).bytes(count * length);
    LocalServer server = new LocalServer(sizes, Shape.of(sizes), records);
    for (int run : new int[] {1, Math.max(1, recordsPerKey)}) {
      server.requests.clear();
      server.bytesDown = 0;
      int[] firsts = IntStream.rangeClosed(0, 6).map(i -> (count - run) * i / 6).toArray();

      assertRuns(scheme.connect(server), records, length, firsts, run);

      Costs costs = scheme.costs(sizes, firsts.length);
      assertThat(server.requests.stream().flatMap(List::stream).mapToLong(q -> q.length).sum())
          .isEqualTo(costs.bytesUp());
      assertThat(server.bytesDown).isEqualTo(costs.bytesDown());
    }
  }

  /** Only large databases get such a shape by themselves. */
  @Test
  void fetchesRunsThatCrossGroupsAndBands() {
    Sizes sizes = new Sizes(8, 3000, 0);
    Shape shape = new Shape(2, 2, 3, 4096, 2);
    byte[] records = new KeyStream(1).bytes(8 * 3000);
    Scheme.Client client =
        new LatticeClient(new LocalServer(sizes, shape, records), shape, new KeyStream(2));

    assertRuns(client, records, 3000, IntStream.range(0, 8).toArray(), 1);
  }

  private static void assertRuns(
      Scheme.Client client, byte[] records, int length, int[] firsts, int run) {
    List<byte[]> runs = client.fetch(firsts, run);
    assertThat(runs).hasSize(firsts.length);
    for (int i = 0; i < firsts.length; i++) {
      assertThat(runs.get(i))
          .isEqualTo(Arrays.copyOfRange(records, firsts[i] * length, (firsts[i] + run) * length));
    }
  }
}
