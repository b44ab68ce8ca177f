package org.pircsi.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pircsi.lattice.ring.Ring.DEGREE;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;

class ShapeTest {
  private final Scheme scheme = new LatticeScheme();
  private final Random random = new Random(1);

  @Test
  void theWindowsOfALookupHoldItsRunAtAnySize() {
    for (int trial = 0; trial < 2000; trial++) {
      Sizes sizes = anySizes();
      Shape shape = Shape.of(sizes);
      int count = sizes.recordCount();
      for (int run : new int[] {1, Math.max(1, Math.min(count, sizes.recordsPerKey()))}) {
        for (int first : new int[] {0, count - run, random.nextInt(count - run + 1)}) {
          long start = (long) first * sizes.recordLength();
          long window = shape.firstWindow(start);
          long last = window + shape.queriesPerLookup() - 1;
          assertThat(window * shape.stride()).as("%s", sizes).isBetween(0L, start);
          assertThat(last).as("%s", sizes).isLessThan((long) shape.bands() * shape.rows());
          assertThat(last * shape.stride() + shape.width())
              .as("%s", sizes)
              .isGreaterThanOrEqualTo(start + (long) run * sizes.recordLength());
        }
      }
    }
  }

  @Test
  void partsHoldEachGroupOnceInOrderAndStateStaysInProportion() {
    for (int trial = 0; trial < 500; trial++) {
      Sizes sizes = anySizes();
      Shape shape = Shape.of(sizes);
      Service service = scheme.service(sizes).orElseThrow();
      int group = 0;
      for (Part part : service.parts()) {
        long band = group / shape.groupsPerBand();
        long column = (long) (group % shape.groupsPerBand()) * DEGREE;
        assertThat(part.strip().offset()).isEqualTo(band * shape.rows() * shape.stride() + column);
        group += part.strip().width() / DEGREE;
      }
      assertThat(group).isEqualTo(shape.groups());
      assertThat(service.answerLength()).isEqualTo(shape.answerLength());
      assertThat(service.preambleLength()).isEqualTo(shape.preambleLength());
      double state = (double) service.parts().stream().mapToLong(Part::stateLength).sum();
      assertThat(state).isLessThan(1.001 * sizes.recordCount() * sizes.recordLength() + (33 << 20));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4194304, 256, 0, 262001",
    "262144, 4096, 0, 262001",
    "7456540, 144, 4, 280000",
    "72656250, 256, 3, 1200000",
    "18164062, 1024, 4, 1200000"
  })
  void aLargeDatabaseIsCheapToAskAndEasyToShare(int count, int length, int run, long bytes) {
    Sizes sizes = new Sizes(count, length, run);
    Costs costs = scheme.costs(sizes, 1);
    List<Part> parts = scheme.service(sizes).orElseThrow().parts();

    assertThat(costs.bytesUp() + costs.bytesDown()).isLessThanOrEqualTo(bytes);
    assertThat(parts).hasSizeGreaterThanOrEqualTo(8);
  }

  @Test
  void costsStartAtNothingAndNeverWrap() {
    Sizes sizes = new Sizes(16, 1 << 26, 0);
    assertThat(scheme.costs(sizes, 0))
        .extracting(Costs::bytesUp, Costs::bytesDown)
        .containsOnly(0L);
    assertThat(scheme.costs(sizes, Long.MAX_VALUE))
        .extracting(Costs::bytesUp, Costs::bytesDown, Costs::bytesScanned)
        .containsOnly(Long.MAX_VALUE);
  }

  @Test
  void refusesADatabasePastItsLimit() {
    assertThatThrownBy(() -> scheme.service(new Sizes(65537, 1 << 26, 0)))
        .isInstanceOf(PircsiException.class)
        .hasMessageContaining("up to 4 TiB");
  }

  private Sizes anySizes() {
    int lengthBits = random.nextInt(27);
    int countBits = random.nextInt(Math.min(31, 42 - lengthBits));
    return new Sizes(
        1 + random.nextInt(1 << countBits), 1 + random.nextInt(1 << lengthBits), random.nextInt(7));
  }
}
