package org.pircsi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.cli.Shell.pircsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.cli.Shell.Outcome;
import org.pircsi.server.PircsiServer;

/** The commands of the paper's setting: mix, retrieve, protocols and sample. */
class RetrieveTest {
  private static final int LENGTH = 100;

  @TempDir Path folder;
  private final byte[] data = new byte[12 * LENGTH];
  private Path database;
  private Path side;

  @BeforeEach
  void pack() throws IOException {
    new Random(1).nextBytes(data);
    database = folder.resolve("db");
    side = folder.resolve("side.json");
    Path input = Files.write(folder.resolve("data"), data);
    pircsi("pack", input, "--record-size", LENGTH, "-o", database).succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "rp, --without, 4, 1/3",
    "model2-single, --with, 1, infinite",
    "model2-pair, --with, 2, 1",
    "model2-disjoint, --with, 5, 1/2",
    "model2-overlap, --with, 9, 1/2",
    "model2-full, --with, 12, 1"
  })
  void autoRetrievesAtCapacity(String protocol, String model, int size, String rate) {
    pircsi("mix", database, "--size", size, model, 7, "-o", side).succeeds();
    Outcome outcome = retrieve().succeeds();
    assertThat(outcome.bytes()).isEqualTo(record7());
    assertThat(outcome.err())
        .containsPattern("protocol +" + protocol + " ")
        .containsPattern("rate +" + rate + "\\s")
        .containsPattern("capacity +" + rate + "\\s");
    retrieve().fails(2, "spent");
  }

  @Test
  void aRefusalSpendsNothing() throws IOException {
    pircsi("mix", database, "--size", 3, "--without", 7, "-o", side).succeeds();
    retrieve("-o", folder.resolve("missing/out")).fails(2, "cannot write");
    retrieve("-o", folder).fails(2, "directory");
    retrieve("-o", database).fails(2, "overwrite");
    retrieve("-o", side).fails(2, "overwrite");
    retrieve("--protocol", "nope").fails(2, "download-all");
    Path out = Files.writeString(folder.resolve("out"), "old");
    retrieve("--protocol", "model2-pair", "-o", out).fails(2, "model2-pair");
    assertThat(out).hasContent("old");
    assertThat(retrieve("--protocol", "download-all", "-o", out).succeeds().bytes()).isEmpty();
    assertThat(out).hasBinaryContent(record7());
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void mixChecksItsArguments() {
    pircsi("mix", database, "--size", 3, "-o", side).fails(2, "--with");
    pircsi("mix", database, "--size", 3, "--with", 1, "-o", database).fails(2, "overwrite");
    pircsi("mix", database, "--size", 13, "--with", 1, "-o", side).fails(2, "12");
    pircsi("mix", database, "--size", 3, "--with", 1, "--field", 6, "-o", side).fails(2, "prime");
    assertThat(side).doesNotExist();
  }

  @Test
  void aUrlServesForAFile() {
    try (PircsiServer server = PircsiServer.builder(database).port(0).start()) {
      pircsi("mix", server.uri(), "--size", 3, "--with", 7, "--field", 2, "-o", side).succeeds();
      Outcome outcome = pircsi("retrieve", server.uri(), "--side-info", side, "--index", 7);
      assertThat(outcome.succeeds().bytes()).isEqualTo(record7());
      assertThat(pircsi("info", server.uri()).succeeds().out())
          .isEqualTo(pircsi("info", database).out());
    }
  }

  @Test
  void protocolsAreListedWithTheirModules() {
    assertThat(pircsi("protocols").succeeds().out())
        .containsPattern("\nrp .*model1")
        .containsPattern("\nmodel2-full .*model2")
        .contains("\nauto ");
  }

  @Test
  void samplesAreFreshJsonLines() {
    List<String> lines = sample("rp", 12, 3, "--count", 50).succeeds().out().lines().toList();
    String block = "\\[\\[\\d+,\\d+](,\\[\\d+,\\d+]){3}]";
    assertThat(lines)
        .hasSize(50)
        .doesNotHaveDuplicates()
        .allMatch(line -> line.matches("\\[" + block + "(," + block + "){2}]"));
    assertThat(sample("model2-single", 12, 1).succeeds().out()).isEqualTo("[]\n");
    assertThat(sample("auto", 12, 2, "--model", 2, "--field", 2).succeeds().out())
        .matches("\\[\\[\\[\\d+,1]]]\n");
    sample("model2-pair", 12, 3).fails(2, "does not apply", "model2-disjoint");
    sample("rp", 12, 3, "--demand", 12).fails(2, "out of range");
  }

  private static Outcome sample(String protocol, int count, int size, Object... more) {
    return pircsi(
        join(more, "sample", "--protocol", protocol, "--messages", count, "--side-size", size));
  }

  private Outcome retrieve(Object... more) {
    return pircsi(join(more, "retrieve", database, "--side-info", side, "--index", 7));
  }

  private static Object[] join(Object[] last, Object... first) {
    Object[] all = Arrays.copyOf(first, first.length + last.length);
    System.arraycopy(last, 0, all, first.length, last.length);
    return all;
  }

  private byte[] record7() {
    return Arrays.copyOfRange(data, 7 * LENGTH, 8 * LENGTH);
  }
}
