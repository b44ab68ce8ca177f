package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Randomness;

/**
 * Drives an {@link IdealWallet} through every random branch, and compares the exact distributions
 * of what the server, or the helper, sees of different demands.
 */
class TranscriptTest {
  private static final int[][] REPEAT_OR_NOT = {{0, 0}, {0, 1}, {2, 1}};
  private static final int[][] THREE_OF_TWO = {{0, 0, 0}, {0, 1, 0}, {1, 1, 0}};

  @TempDir Path folder;
  private IdealWallet wallet;
  private boolean batched;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void allDemandSequencesLookAlike(boolean inOneRequest) throws IOException {
    prepare(3, 2, 3);
    batched = inOneRequest;
    assertThat(worstDistance(allPairs(3), this::serversView)).isEqualTo(Fraction.ZERO);
  }

  @Test
  void withoutTheRedrawTheyDoNot() throws IOException {
    prepare(3, 2, 3).redraw = false;
    assertThat(worstDistance(allPairs(3), this::serversView)).isEqualTo(Fraction.of(2, 9));
  }

  @Test
  void threeLookupsDownToTheLastHintLookAlike() throws IOException {
    prepare(2, 3, 3);
    assertThat(worstDistance(THREE_OF_TWO, this::serversView)).isEqualTo(Fraction.ZERO);
  }

  @Test
  void aDatabaseLargeEnoughForEverySparseProtocolHidesARepeat() throws IOException {
    prepare(5, 2, 2);
    batched = true;
    assertThat(worstDistance(new int[][] {{2, 2}, {4, 0}}, this::serversView))
        .isEqualTo(Fraction.ZERO);
  }

  @Test
  void topUpsShowTheServerNothing() throws IOException {
    prepare(2, 2, 3).helped = true;
    assertThat(worstDistance(THREE_OF_TWO, this::serversView)).isEqualTo(Fraction.ZERO);
    assertThat(wallet.bench.helper.requests).as("top-ups in one run").hasSize(2);

    prepare(3, 2, 3).helped = true;
    assertThat(worstDistance(REPEAT_OR_NOT, this::serversView)).isEqualTo(Fraction.ZERO);
    assertThat(wallet.bench.helper.requests).as("top-ups in one run").hasSize(1);
  }

  @Test
  void topUpsShowTheHelperNothing() throws IOException {
    prepare(2, 2, 3).helped = true;
    assertThat(worstDistance(THREE_OF_TWO, this::helpersView)).isEqualTo(Fraction.ZERO);
  }

  @Test
  void aHelperThatSeesTheQueriesLearnsTheDemands() throws IOException {
    prepare(3, 1, 3).helped = true;
    assertThat(
            worstDistance(
                new int[][] {{0, 0}, {1, 1}},
                (demands, random) -> helpersView(demands, random) + requests(wallet.bench.server)))
        .isGreaterThan(Fraction.ZERO);
  }

  @Test
  void withTagsNoWayOfSpoilingRepliesShowsAnything() throws IOException {
    prepare(3, 2, 3).verified = true;
    assertThat(worstDistance(REPEAT_OR_NOT, this::spoilersView)).isEqualTo(Fraction.ZERO);
  }

  @Test
  void withSealsAloneSpoilingShowsTheDemand() throws IOException {
    prepare(3, 1, 3);
    assertThat(worstDistance(new int[][] {{0}, {1}}, this::spoilersView))
        .isGreaterThan(Fraction.ZERO);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPlantedBadSealChangesWhatIsSentOnlyWithoutTags(boolean verified) throws IOException {
    prepare(3, 2, 3).verified = verified;
    wallet.badlySealed = 0;
    assertThat(worstDistance(REPEAT_OR_NOT, this::serversView).equals(Fraction.ZERO))
        .isEqualTo(verified);
  }

  private IdealWallet prepare(int recordCount, int hintCount, int sparsity) throws IOException {
    Bench bench =
        Bench.ofRecords(folder.resolve("k" + recordCount), recordCount, IdealWallet.LENGTH);
    wallet = new IdealWallet(bench, hintCount, sparsity);
    return wallet;
  }

  /** The bytes of each request, and how many top-ups, which are pauses, came before it. */
  private String serversView(int[] demands, Randomness random) {
    List<Integer> pauses = new ArrayList<>();
    wallet.bench.server.beforeAnswer = () -> pauses.add(wallet.bench.helper.requests.size());
    lookUp(demands, random);
    return requests(wallet.bench.server) + pauses;
  }

  /** The bytes of each request, when it came, and every support, since the helper has the key. */
  private String helpersView(int[] demands, Randomness random) {
    List<Integer> times = new ArrayList<>();
    wallet.bench.helper.beforeAnswer = () -> times.add(wallet.bench.server.requests.size());
    lookUp(demands, random);
    return requests(wallet.bench.helper) + times + Arrays.deepToString(wallet.supports.toArray());
  }

  /**
   * The server spoils any rows of the first two replies, and sees which lookups fail. Its choices
   * are branches too, so equal distributions hold for every strategy, also one that adapts. One
   * error stands for all, since no record of one word shares its tag with another.
   */
  private String spoilersView(int[] demands, Randomness random) {
    StringBuilder choices = new StringBuilder();
    WatchedOrigin server = wallet.bench.server;
    server.spoilRows(
        (row, bytes) -> {
          int error = server.requests.size() <= 2 ? random.below(2) : 0;
          choices.append(error);
          bytes[0] ^= (byte) error;
        });
    return lookUp(demands, random) + requests(server) + choices;
  }

  /** Returns which of the calls failed. */
  private String lookUp(int[] demands, Randomness random) {
    wallet.sync(random);
    StringBuilder outcomes = new StringBuilder();
    int step = batched ? demands.length : 1;
    for (int from = 0; from < demands.length; from += step) {
      try {
        wallet.fetch(Arrays.copyOfRange(demands, from, from + step));
        outcomes.append('+');
      } catch (PircsiException e) {
        if (e.reason() != PircsiException.Reason.WRONG_ANSWER) {
          throw e;
        }
        outcomes.append('-');
      }
    }
    return outcomes.toString();
  }

  private static String requests(WatchedOrigin origin) {
    return origin.requests.stream().map(HexFormat.of()::formatHex).toList().toString();
  }

  private static int[][] allPairs(int count) {
    return IntStream.range(0, count * count)
        .mapToObj(i -> new int[] {i / count, i % count})
        .toArray(int[][]::new);
  }

  /** The greatest total-variation distance between the views of two demand sequences. */
  private static Fraction worstDistance(
      int[][] sequences, BiFunction<int[], Randomness, String> view) {
    List<Map<String, Fraction>> distributions =
        Arrays.stream(sequences)
            .map(demands -> EveryBranch.distribution(random -> view.apply(demands, random)))
            .toList();
    Fraction worst = Fraction.ZERO;
    for (Map<String, Fraction> first : distributions) {
      assertThat(first.values().stream().reduce(Fraction.ZERO, Fraction::plus))
          .isEqualTo(Fraction.of(1, 1));
      for (Map<String, Fraction> second : distributions) {
        Fraction distance =
            first.entrySet().stream()
                .map(
                    entry ->
                        entry.getValue().minus(second.getOrDefault(entry.getKey(), Fraction.ZERO)))
                .filter(excess -> excess.compareTo(Fraction.ZERO) > 0)
                .reduce(Fraction.ZERO, Fraction::plus);
        worst = distance.compareTo(worst) > 0 ? distance : worst;
      }
    }
    return worst;
  }
}
