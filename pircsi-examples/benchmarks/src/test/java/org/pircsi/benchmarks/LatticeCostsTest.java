package org.pircsi.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatticeCostsTest {
  @Test
  void countsTheBytesOfALookup(@TempDir Path directory) throws IOException {
    System.setProperty(Workload.DATA_PROPERTY, directory.toString());
    List<Figure> figures = LatticeCosts.measure(new Workload(8, 256), true);

    // Two keys, 32 rows of 21 bits, a mask and a body.
    assertThat(figures.get(0).median()).isEqualTo(25_600 + 84 + 5120 + 3072);
    assertThat(figures).allSatisfy(figure -> assertThat(figure.median()).isPositive().isFinite());
  }
}
