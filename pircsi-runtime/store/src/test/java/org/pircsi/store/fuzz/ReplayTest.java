package org.pircsi.store.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every fuzz target of this package, without Jazzer, on its seeds and on spoilt copies. */
class ReplayTest {
  private static final int SPOILT_COPIES = 40;

  static Stream<String> targets() {
    return Stream.of(new File("src/test/java/org/pircsi/store/fuzz").list())
        .filter(name -> name.endsWith("Fuzzer.java"))
        .map(name -> name.replace(".java", ""))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void acceptsItsSeedsAndRefusesSomeSpoiltOnesCleanly(String name) throws Exception {
    Class<?> target = Class.forName(getClass().getPackageName() + "." + name);
    Method accepts = target.getMethod("accepts", byte[].class);
    List<?> seeds = (List<?>) target.getMethod("seeds").invoke(null);
    for (Object seed : seeds) {
      assertThat(accepts.invoke(null, seed)).isEqualTo(true);
    }
    Random random = new Random(1);
    int refused = 0;
    for (int copy = 0; copy < SPOILT_COPIES; copy++) {
      byte[] seed = (byte[]) seeds.get(copy % seeds.size());
      int length = 1 + (copy % 3 == 0 ? random.nextInt(seed.length + 1) : seed.length - 1);
      byte[] spoilt = Arrays.copyOf(seed, Math.max(1, length));
      spoilt[random.nextInt(spoilt.length)] ^= (byte) (1 + random.nextInt(255));
      refused += accepts.invoke(null, (Object) spoilt).equals(false) ? 1 : 0;
    }
    assertThat(refused).isPositive();
  }
}
