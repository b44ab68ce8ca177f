package org.pircsi.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.pircsi.api.Pircsi;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.testkit.MadeUpServer.Conduct;

/**
 * Extend this class and override {@link #scheme()}. The tests check that the right records come
 * back, that pircsi will find the scheme, and that its messages show no leak.
 *
 * <p>They convict a leak that shows in most lookups, such as a prefix of the index or a mask that
 * is used twice, and convict a sound scheme with a chance under 10<sup>-8</sup>. They cannot prove
 * a scheme private: a rare leak, or one that takes computation to see, passes.
 *
 * @since 1.1
 */
public abstract class SchemeTestKit {
  private static final int RECORD_COUNT = 1024;
  private static final int SAMPLES = 80;

  /** Every bit of the index differs between some two of these, and a repeat meets a change. */
  private static final List<int[]> DEMANDS =
      List.of(new int[] {0, 0}, new int[] {1023, 1023}, new int[] {341, 682});

  /** For subclasses. */
  protected SchemeTestKit() {}

  /** {@return the scheme to test} */
  protected abstract Scheme scheme();

  /** Checks the name, and that costs are not negative and do not fall with more lookups. */
  @Test
  public final void describesItself() {
    String name = scheme().name();
    assertTrue(
        name.matches("[a-z0-9][a-z0-9-]{0,63}") && !name.equals(Pircsi.AUTO),
        "'" + name + "' must be 1 to 64 lower-case letters, digits and hyphens, and not 'auto'");
    Costs one = scheme().costs(database(), 1);
    Costs many = scheme().costs(database(), 1000);
    for (Function<Costs, Long> cost :
        List.<Function<Costs, Long>>of(
            Costs::bytesUp, Costs::bytesDown, Costs::bytesScanned, Costs::bytesHeld)) {
      assertTrue(
          cost.apply(one) >= 0 && cost.apply(one) <= cost.apply(many),
          "1 lookup has " + one + " and 1,000 have " + many);
    }
  }

  /**
   * Checks that the scheme is a service on the class path and the module path alike.
   *
   * @throws IOException if the scheme's jar or class directory cannot be read
   */
  @Test
  public final void isDeclaredAsAService() throws IOException {
    new ServiceDeclarations(Scheme.class).check(scheme().getClass());
  }

  /** {@return a test of the records that come back, for each of some awkward databases} */
  @TestFactory
  public final Stream<DynamicTest> fetchesTheRightRecords() {
    return Stream.of(
            new MadeUpDatabase(1, 1, 0),
            new MadeUpDatabase(2, 1, 2),
            new MadeUpDatabase(257, 33, 3),
            new MadeUpDatabase(4099, 7, 1),
            new MadeUpDatabase(9, 2049, 2))
        .map(database -> dynamicTest(database.toString(), () -> checkRecords(database)));
  }

  private void checkRecords(MadeUpDatabase database) {
    MadeUpServer server = new MadeUpServer(scheme(), database);
    try (Scheme.Client client =
        scheme().connect(server.channel(Conduct.HONEST, new Transcript()))) {
      for (int runLength : new int[] {Math.max(1, database.recordsPerKey()), 1}) {
        int last = database.recordCount() - runLength;
        int[] firsts = {last, 0, last / 2, last, last / 3};
        List<byte[]> runs = client.fetch(firsts.clone(), runLength);
        assertEquals(firsts.length, runs.size(), "the number of runs");
        for (int i = 0; i < firsts.length; i++) {
          assertArrayEquals(
              database.run(firsts[i], runLength),
              runs.get(i),
              runLength + " records from " + firsts[i]);
        }
      }
    }
  }

  /**
   * Checks that all demands make the same calls, and messages of the same sizes. Sizes that a
   * scheme leaves to chance are judged by {@link #showsNoLeak}.
   */
  @Test
  public final void sizesDoNotDependOnTheDemand() {
    MadeUpServer server = new MadeUpServer(scheme(), database());
    List<String> usual = lookUp(server, Conduct.LYING, new int[] {0, 0, 0}).sizes();
    for (int demand : new int[] {1, 255, 256, 511, 512, 1022, 1023}) {
      int[] demands = {demand, 1023 - demand, demand};
      List<String> sizes = lookUp(server, Conduct.LYING, demands).sizes();
      if (!sizes.equals(usual)) {
        assertTrue(
            sizesVary(server, demands),
            "index 0 makes " + usual + ", and index " + demand + " always makes " + sizes);
        return;
      }
    }
  }

  /** Whether chance explains a difference from the sizes for index 0. */
  private boolean sizesVary(MadeUpServer server, int[] demands) {
    Set<List<String>> ofZero = new HashSet<>();
    Set<List<String>> ofDemands = new HashSet<>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      ofZero.add(lookUp(server, Conduct.LYING, new int[demands.length]).sizes());
      ofDemands.add(lookUp(server, Conduct.LYING, demands).sizes());
      if (ofZero.size() > 1 || ofDemands.size() > 1 || ofZero.equals(ofDemands)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Checks that wrong answers neither fail the client nor change its calls. A server could
   * otherwise spoil some records, and watch for who reacts.
   */
  @Test
  public final void carriesOnAfterWrongAnswers() {
    MadeUpServer server = new MadeUpServer(scheme(), database());
    int[] demands = {5, 700, 5};
    Set<List<String>> honest = new HashSet<>();
    Set<List<String>> liedTo = new HashSet<>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      honest.add(lookUp(server, Conduct.HONEST, demands).calls());
      liedTo.add(lookUp(server, Conduct.LYING, demands).calls());
      if (honest.stream().anyMatch(liedTo::contains)) {
        return;
      }
    }
    throw new AssertionError("right answers lead to " + honest + ", and wrong ones to " + liedTo);
  }

  /** Checks that no bit of what a server sees is likelier for one demand than for another. */
  @Test
  public final void showsNoLeak() {
    MadeUpServer server = new MadeUpServer(scheme(), database());
    List<Tally> tallies = new ArrayList<>();
    for (int[] demands : DEMANDS) {
      Tally tally = new Tally(demands);
      for (int sample = 0; sample < SAMPLES; sample++) {
        tally.add(lookUp(server, Conduct.LYING, demands));
      }
      for (Tally earlier : tallies) {
        Optional<String> evidence = earlier.evidenceAgainst(tally);
        if (evidence.isPresent()) {
          throw new AssertionError("the scheme leaks: " + evidence.get());
        }
      }
      tallies.add(tally);
    }
  }

  private static MadeUpDatabase database() {
    return new MadeUpDatabase(RECORD_COUNT, 16, 0);
  }

  /** One new client, and a fetch for each demand. */
  private Transcript lookUp(MadeUpServer server, Conduct conduct, int[] demands) {
    Transcript transcript = new Transcript();
    try (Scheme.Client client = scheme().connect(server.channel(conduct, transcript))) {
      for (int demand : demands) {
        client.fetch(new int[] {demand}, 1);
      }
    }
    return transcript;
  }
}
