package org.pircsi.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.lattice.ring.Modulus.Q;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.lang.reflect.Field;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.lattice.ring.Bits;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.Ring;

/**
 * No test can show that ring-LWE is hard. These show that queries have none of the structure that a
 * fault in making them would leave, and that they would notice.
 */
class PrivacyTest {
  private static final Sizes SIZES = new Sizes(DEGREE, DEGREE, 0);
  private static final Shape SHAPE = Shape.of(SIZES);
  private static final long[][] PUBLICS = LatticeClient.publics(SHAPE);

  /** A query takes its draws in four lots: the secret, each key's error, and the selection's. */
  private static final int LOTS = 4;

  private static final int BINS = 64;

  /** A chi-square with 63 degrees of freedom passes this less than once in 10^12. */
  private static final double LIMIT = 180;

  /** A server with no parts, whose replies are zeros. */
  private final LocalServer server = new LocalServer(SIZES, SHAPE, new byte[0], List.of());

  @Test
  void queriesPassForUniform() {
    assertThat(findings(new LatticeScheme().connect(server))).isEmpty();
  }

  @Test
  void theSameTestsCatchAReusedSecret() {
    BiConsumer<Integer, byte[]> reuse =
        (lot, bytes) -> {
          if (lot % LOTS == 0) {
            new KeyStream(2).nextBytes(bytes);
          }
        };
    assertThat(findings(client(reuse)))
        .contains("differences of keys", "differences of selections");
  }

  @Test
  void theSameTestsCatchAZeroErrorInEitherKey() {
    assertThat(findings(client(zero(1)))).containsExactly("solutions of ROTATION");
    assertThat(findings(client(zero(2)))).containsExactly("solutions of REFLECTION");
  }

  @Test
  void theSameTestsCatchAZeroSecret() {
    assertThat(findings(client(zero(0)))).contains("keys", "selections");
  }

  /** Rounding hides all but one error in a million, so only the tallest query shows them. */
  @Test
  void theSelectionHasErrorsToo() {
    Shape tall = new Shape(1, 1, 1 << 22, DEGREE, 1);
    long[][] publics = new long[Wire.FIRST_BLOCK + tall.blocks()][];
    Arrays.setAll(publics, i -> Ring.substitute(PUBLICS[0], 2 * i + 1));
    byte[] with = new Secret(tall, publics, 0, new KeyStream(1)).query();
    SecureRandom noErrors =
        new Tampered((lot, bytes) -> Arrays.fill(bytes, 0, lot < 3 ? 0 : bytes.length, (byte) 0));
    byte[] without = new Secret(tall, publics, 0, noErrors).query();

    assertThat(IntStream.range(0, with.length).filter(i -> with[i] != without[i]).count())
        .isBetween(1L, 30L);
  }

  @Test
  void whatIsSentNeverDependsOnWhatWasDecoded() {
    client((lot, bytes) -> {}).fetch(new int[20], 1);
    List<List<byte[]>> first = List.copyOf(server.requests);
    server.requests.clear();
    server.spoil = new KeyStream(3)::nextBytes;
    client((lot, bytes) -> {}).fetch(new int[20], 1);

    assertThat(first).hasSize(2);
    assertThat(server.requests).usingRecursiveComparison().isEqualTo(first);
  }

  @Test
  void aBadRunIsRefusedBeforeAnythingIsSentAndIsNotNamed() {
    int[] firsts = new int[20];
    firsts[19] = 4711;
    assertThatThrownBy(() -> client((lot, bytes) -> {}).fetch(firsts, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("4711");
    assertThat(server.requests).isEmpty();
  }

  @Test
  void randomBytesAndTheSecretAreWiped() throws IllegalAccessException {
    List<byte[]> drawn = new ArrayList<>();
    Secret secret = new Secret(SHAPE, PUBLICS, 7, new Tampered((lot, bytes) -> drawn.add(bytes)));
    assertThat(drawn).hasSize(LOTS).allSatisfy(bytes -> assertThat(bytes).containsOnly(0));

    List<long[]> kept = new ArrayList<>();
    for (Field field : Secret.class.getDeclaredFields()) {
      field.setAccessible(true);
      if (field.get(secret) instanceof long[] values) {
        kept.add(values);
      }
    }
    assertThat(kept).isNotEmpty().allMatch(values -> Arrays.stream(values).anyMatch(v -> v != 0));
    secret.close();
    assertThat(kept).allSatisfy(values -> assertThat(values).containsOnly(0));
  }

  /** The views, of queries for one row, in which values modulo q are not uniform. */
  private List<String> findings(Scheme.Client client) {
    server.requests.clear();
    client.fetch(new int[17], 1);
    client.fetch(new int[1], 1);
    List<byte[]> queries = server.requests.stream().flatMap(List::stream).toList();
    List<String> findings = new ArrayList<>();
    BiConsumer<String, LongStream> examine =
        (name, values) -> {
          if (chiSquare(values) > LIMIT) {
            findings.add(name);
          }
        };
    List<long[]> keys =
        queries.stream().map(q -> Bits.read(q, 0, 2 * DEGREE, Modulus.BITS)).toList();
    List<long[]> selections =
        queries.stream()
            .map(q -> Wire.readRounded(q, Wire.SELECTION_OFFSET, SHAPE.selectionBits()))
            .toList();
    examine.accept("keys", keys.stream().flatMapToLong(Arrays::stream));
    examine.accept("selections", selections.stream().flatMapToLong(Arrays::stream));
    examine.accept("differences of keys", differences(keys));
    examine.accept("differences of selections", differences(selections));
    for (Wire.Key key : Wire.Key.values()) {
      Function<byte[], LongStream> solve = query -> Arrays.stream(solve(key, query));
      examine.accept("solutions of " + key, queries.stream().limit(2).flatMapToLong(solve));
    }
    return findings;
  }

  /** Between every two queries, so that a secret that comes back later shows too. */
  private static LongStream differences(List<long[]> values) {
    LongStream.Builder differences = LongStream.builder();
    for (int i = 0; i < values.size(); i++) {
      for (long[] earlier : values.subList(0, i)) {
        for (int j = 0; j < earlier.length; j++) {
          differences.add(values.get(i)[j] - earlier[j]);
        }
      }
    }
    return differences.build();
  }

  /**
   * The s for which a key would be w * s + 2^25 * s(X^power) exactly: the small secret if the error
   * is zero, and otherwise uniform. Each cycle of slots is a system with one unknown.
   */
  private static long[] solve(Wire.Key key, byte[] query) {
    long[] y = Ring.toFactor(Bits.read(query, key.number * Wire.KEY_LENGTH, DEGREE, Modulus.BITS));
    long[] w = PUBLICS[key.number];
    long unscale = inverse(1 << Wire.DIGIT_BITS);
    long[] s = new long[DEGREE];
    boolean[] solved = new boolean[DEGREE];
    for (int start = 0; start < DEGREE; start++) {
      long constant = 0;
      long slope = 1;
      for (int i = start; !solved[i]; i = Ring.source(i, key.power)) {
        solved[i] = true;
        constant = times(y[i] - times(constant, w[i]), unscale);
        slope = times(-times(slope, w[i]), unscale);
      }
      if (slope != 1) {
        s[start] = times(constant, inverse(1 - slope));
        for (int i = start; Ring.source(i, key.power) != start; i = Ring.source(i, key.power)) {
          s[Ring.source(i, key.power)] = times(y[i] - times(s[i], w[i]), unscale);
        }
      }
    }
    Ring.toCoefficients(s);
    return s;
  }

  private static long times(long a, long residue) {
    return Modulus.reduce(Modulus.multiply(a, residue));
  }

  private static long inverse(long a) {
    return BigInteger.valueOf(a).modInverse(BigInteger.valueOf(Q)).longValue();
  }

  private static double chiSquare(LongStream values) {
    double[] counts = new double[BINS];
    values.forEach(value -> counts[(int) (Modulus.reduce(value) * BINS / Q)]++);
    double expected = Arrays.stream(counts).sum() / BINS;
    return Arrays.stream(counts).map(n -> (n - expected) * (n - expected) / expected).sum();
  }

  private Scheme.Client client(BiConsumer<Integer, byte[]> fault) {
    return new LatticeClient(server, SHAPE, new Tampered(fault));
  }

  private static BiConsumer<Integer, byte[]> zero(int which) {
    return (lot, bytes) -> Arrays.fill(bytes, 0, lot % LOTS == which ? bytes.length : 0, (byte) 0);
  }

  /** Seeded bytes, each numbered lot of which a fault may change. */
  private static final class Tampered extends SecureRandom {
    private static final long serialVersionUID = 1;

    private final KeyStream stream = new KeyStream(1);
    private final transient BiConsumer<Integer, byte[]> fault;
    private int lot;

    Tampered(BiConsumer<Integer, byte[]> fault) {
      this.fault = fault;
    }

    @Override
    public void nextBytes(byte[] bytes) {
      stream.nextBytes(bytes);
      fault.accept(lot++, bytes);
    }
  }
}
