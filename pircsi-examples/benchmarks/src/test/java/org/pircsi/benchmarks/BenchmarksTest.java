package org.pircsi.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class BenchmarksTest {
  @TempDir static Path directory;

  @BeforeAll
  static void useTheDirectory() {
    // JMH would refuse to start while a benchmark or another build runs on this machine.
    System.setProperty("jmh.ignoreLock", "true");
    System.setProperty(Workload.DATA_PROPERTY, directory.toString());
  }

  /** Start-up is left out: it needs the launcher, which builds the whole project. */
  @Test
  void everyGroupRunsAtTinySizes() throws Exception {
    List<String> arguments = new ArrayList<>(List.of("--tiny", "--output", directory.toString()));
    Suite.GROUPS.stream().filter(group -> !group.equals("startup")).forEach(arguments::add);
    Main.main(arguments.toArray(String[]::new));

    List<String> lines = Files.readAllLines(directory.resolve("results.tsv"));
    assertThat(lines.subList(1, lines.size()))
        .hasSize(60)
        .allSatisfy(line -> assertThat(Double.valueOf(line.split("\t", -1)[2])).isFinite());
    Document chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(directory.resolve("growth.svg").toFile());
    assertThat(chart.getElementsByTagName("circle").getLength()).isEqualTo(6);
  }

  @Test
  void theKernelAndItsBaselineComputeTheSame() throws Exception {
    ScanBenchmark scan = new ScanBenchmark();
    scan.workload = "10x100";
    scan.setUp();
    assertThat(scan.kernel()).isEqualTo(scan.tableLookup());
  }

  @Test
  void entropyMatchesCountsSmallEnoughToList() {
    // Six indices pair off in 15 ways.
    assertThat(Entropy.ofPartition(6, 2)).isCloseTo(Math.log(15) / Math.log(256), within(1e-9));
    // Two indices: the empty pair or the one pair of singletons, each half of the time.
    assertThat(Entropy.ofDisjointPair(2, 0.5)).isCloseTo(1.0 / 8, within(1e-9));
  }
}
