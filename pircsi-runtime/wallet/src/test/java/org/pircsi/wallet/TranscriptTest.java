package org.pircsi.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Fetched;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.lookup.Planner;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.support.Supports;

/**
 * Drives the shipped lookup code through every random branch, and compares the exact distributions
 * of the bytes that the server receives. Only the cipher is replaced, by the ideal that it
 * imitates.
 */
class TranscriptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void allDemandSequencesLookAlike(boolean batched) throws IOException {
    assertThat(new Experiment(3, 2, 3, true, batched).worstDistance(allPairs(3)))
        .isEqualTo(Fraction.ZERO);
  }

  @Test
  void withoutTheRedrawTheyDoNot() throws IOException {
    assertThat(new Experiment(3, 2, 3, false, false).worstDistance(allPairs(3)))
        .isEqualTo(Fraction.of(2, 9));
  }

  @Test
  void threeLookupsDownToTheLastHintLookAlike() throws IOException {
    int[][] demands = {{0, 0, 0}, {0, 1, 0}, {1, 1, 0}};
    assertThat(new Experiment(2, 3, 3, true, false).worstDistance(demands))
        .isEqualTo(Fraction.ZERO);
  }

  @Test
  void aDatabaseLargeEnoughForEverySparseProtocolHidesARepeat() throws IOException {
    int[][] demands = {{2, 2}, {4, 0}};
    assertThat(new Experiment(5, 2, 2, true, true).worstDistance(demands)).isEqualTo(Fraction.ZERO);
  }

  private static int[][] allPairs(int count) {
    return IntStream.range(0, count * count)
        .mapToObj(i -> new int[] {i / count, i % count})
        .toArray(int[][]::new);
  }

  private final class Experiment {
    private final Bench bench;
    private final Manifest manifest;
    private final WalletSetup settings;
    private final boolean redraw;
    private final boolean batched;

    Experiment(int recordCount, int hintCount, int sparsity, boolean redraw, boolean batched)
        throws IOException {
      this.bench = Bench.ofRecords(folder, recordCount, 8);
      this.manifest = bench.server.manifest();
      Sizing sizing = new Sizing(Profile.SPARSE, hintCount, sparsity, hintCount);
      this.settings =
          new WalletSetup(
              bench.endpoint, OptionalInt.empty(), sizing, HintKey.draw(sparsity), Trust.DEFAULT);
      this.redraw = redraw;
      this.batched = batched;
    }

    Fraction worstDistance(int[][] sequences) {
      List<Map<String, Fraction>> distributions =
          Arrays.stream(sequences)
              .map(demands -> EveryBranch.distribution(random -> run(demands, random)))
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
                          entry
                              .getValue()
                              .minus(second.getOrDefault(entry.getKey(), Fraction.ZERO)))
                  .filter(excess -> excess.compareTo(Fraction.ZERO) > 0)
                  .reduce(Fraction.ZERO, Fraction::plus);
          worst = distance.compareTo(worst) > 0 ? distance : worst;
        }
      }
      return worst;
    }

    private String run(int[] demands, Randomness random) {
      Sizing sizing = settings.sizing();
      boolean[][] holds = new boolean[sizing.hintCount()][manifest.recordCount()];
      List<Hint> hints = new ArrayList<>();
      for (int number = 0; number < holds.length; number++) {
        long[] value = Words.zero(8);
        for (int index = 0; index < manifest.recordCount(); index++) {
          holds[number][index] = random.chance(1, sizing.sparsity());
          if (holds[number][index]) {
            Words.add(value, Words.of(bench.record(index), 0, 8));
          }
        }
        hints.add(new Hint(number, value));
      }
      WalletListener deaf = new WalletListener() {};
      Fetcher fetcher =
          new Fetcher(
              new WalletState(settings, manifest, new HintPool(hints), hints.size(), null),
              new Planner(new IdealSupports(holds, redraw ? 1 : 0, sizing.sparsity()), random),
              Ledger.NONE,
              new Link(bench.endpoint, bench::originAt),
              null,
              deaf);

      bench.server.requests.clear();
      int step = batched ? demands.length : 1;
      for (int from = 0; from < demands.length; from += step) {
        for (Fetched fetched : fetcher.fetch(Arrays.copyOfRange(demands, from, from + step), 1)) {
          if (!Arrays.equals(fetched.content(), bench.record(fetched.index()))) {
            throw new AssertionError("a wrong record came back");
          }
        }
      }
      return bench.server.requests.stream().map(HexFormat.of()::formatHex).toList().toString();
    }
  }

  private static final class IdealSupports implements Supports {
    private final boolean[][] holds;
    private final int redrawWins;
    private final int sparsity;

    IdealSupports(boolean[][] holds, int redrawWins, int sparsity) {
      this.holds = holds;
      this.redrawWins = redrawWins;
      this.sparsity = sparsity;
    }

    @Override
    public int firstHolding(int index, HintPool pool, int limit) {
      int position = 0;
      while (position < limit && !holds[pool.numberAt(position)][index]) {
        position++;
      }
      return position;
    }

    @Override
    public Combination expand(Hint hint, int recordCount) {
      int[] support =
          IntStream.concat(
                  IntStream.range(0, recordCount).filter(i -> holds[hint.number()][i]),
                  Arrays.stream(hint.extras()))
              .toArray();
      int[] ones = new int[support.length];
      Arrays.fill(ones, 1);
      return Combination.of(Field.of(2), support, ones);
    }

    @Override
    public boolean drawMembership(Randomness random) {
      return random.chance(redrawWins, sparsity);
    }
  }
}
