package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;

class SideInformationFileTest {
  private static final String DIGEST = "0123456789abcdef".repeat(4);

  private Path file;
  private String fixture;

  @BeforeEach
  void copyFixture(@TempDir Path directory) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/fixtures/side-information-v1.json")) {
      fixture = new String(in.readAllBytes(), UTF_8);
    }
    file = Files.writeString(directory.resolve("side.json"), fixture);
  }

  private static SideInformation sample(String value) {
    Combination terms = Combination.of(Field.of(256), new int[] {2, 5, 7031}, new int[] {7, 1, 99});
    return SideInformation.of(DIGEST, terms, value.getBytes(UTF_8));
  }

  private static void assertIsSample(SideInformation side) {
    assertThat(side.digest()).isEqualTo(DIGEST);
    assertThat(side.combination().field().order()).isEqualTo(256);
    assertThat(side.combination().support()).containsExactly(2, 5, 7031);
    assertThat(IntStream.range(0, 3).map(side.combination()::coefficient))
        .containsExactly(7, 1, 99);
    assertThat(side.value()).asString(UTF_8).isEqualTo("pircsi");
  }

  private PircsiException refusal() {
    return catchThrowableOfType(PircsiException.class, () -> SideInformationFile.read(file));
  }

  @Test
  void readsAndWritesVersionOne() {
    assertIsSample(SideInformationFile.read(file));
    SideInformationFile.write(file, sample("pircsi"));
    assertThat(file).hasContent(fixture);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void isWrittenForItsOwnerOnly() throws IOException {
    SideInformationFile.write(file, sample("pircsi"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32BE,true"
  })
  void readsAndSpendsWhatAnotherToolWrote(Charset charset, boolean marked) throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + """
            {"value": "cGlyY3Np", "terms": [[7031, 99], [2, 7], [5, 1]], "field": 256,\r
             "database": "%s",\r
             "spent":false,"version": 1, "format": "pircsi-side-information"}"""
                .formatted(DIGEST);
    Files.writeString(file, text, charset);
    SideInformation side = SideInformationFile.read(file);
    assertIsSample(side);
    side.spend();
    assertThat(Files.readAllBytes(file))
        .isEqualTo(text.replace("false", "true ").getBytes(charset));
    assertThat(refusal().reason()).isEqualTo(Reason.SPENT);
  }

  @Test
  void onlyOneOfTwoReadersSpendsItEvenThroughAHardLink() throws IOException {
    Path link = Files.createLink(file.resolveSibling("link.json"), file);
    SideInformation second = SideInformationFile.read(link);
    SideInformationFile.read(file).spend();
    assertThat(catchThrowableOfType(PircsiException.class, second::spend))
        .hasMessageContainingAll("link.json is spent", "give the demand away");
  }

  @Test
  void aFileReplacedSinceItWasReadIsNotSpent() {
    SideInformation old = SideInformationFile.read(file);
    SideInformationFile.write(file, sample("others"));
    assertThat(catchThrowableOfType(PircsiException.class, old::spend).reason())
        .isEqualTo(Reason.SPENT);
    assertThat(SideInformationFile.read(file).value()).asString(UTF_8).isEqualTo("others");
  }

  @Test
  void spentSideInformationIsWrittenAsSpent() {
    SideInformation side = sample("pircsi");
    side.spend();
    SideInformationFile.write(file, side);
    assertThat(refusal().reason()).isEqualTo(Reason.SPENT);
  }

  /** Reads a file, says so, and spends it when its input ends. */
  public static final class Racer {
    public static void main(String[] arguments) throws IOException {
      SideInformation side = SideInformationFile.read(Path.of(arguments[0]));
      System.out.println("ready");
      System.in.readAllBytes();
      try {
        side.spend();
        System.out.println("won");
      } catch (PircsiException e) {
        System.out.println(e.reason());
      }
    }

    private Racer() {}
  }

  @Test
  void onlyOneOfRacingProcessesSpendsIt() throws IOException {
    // So many terms keep each process between its check and its mark while the others start.
    int[] support = IntStream.range(0, 300_000).map(term -> 3 * term).toArray();
    int[] ones = IntStream.generate(() -> 1).limit(support.length).toArray();
    Combination terms = Combination.of(Field.of(2), support, ones);
    SideInformation original = SideInformation.of(DIGEST, terms, new byte[8]);
    SideInformationFile.write(file, original);
    assertThat(original.isSpent()).as("the copy left in memory is spent").isTrue();
    assertThat(SideInformationFile.read(file).combination().support()).isEqualTo(support);

    List<Process> racers = new ArrayList<>();
    try {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String classes = System.getProperty("java.class.path");
      for (int racer = 0; racer < 3; racer++) {
        racers.add(
            new ProcessBuilder(java, "-cp", classes, Racer.class.getName(), file.toString())
                .start());
      }
      List<BufferedReader> outputs = racers.stream().map(p -> p.inputReader(UTF_8)).toList();
      for (BufferedReader output : outputs) {
        assertThat(output.readLine()).isEqualTo("ready");
      }
      for (Process racer : racers) {
        racer.getOutputStream().close();
      }
      assertThat(outputs.stream().flatMap(BufferedReader::lines))
          .containsExactlyInAnyOrder("won", "SPENT", "SPENT");
    } finally {
      racers.forEach(Process::destroyForcibly);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1    | "new": {}, "version": 2 | FORMAT_TOO_NEW | upgrade pircsi
          "version": 1    | "version": 0            | FORMAT_TOO_OLD | no release wrote it
          pircsi-side     | other-side              | INVALID_INPUT  | is not side information
          "spent": false, | ''                      | INVALID_INPUT  | "spent" is missing
          "spent": false  | "spent": "no"           | INVALID_INPUT  | must be true or false
          false           | true, "spent": false    | INVALID_INPUT  | "spent" appears twice
          "field"         | "7031"                  | INVALID_INPUT  | line 6 is none of
          : 256           | : 6                     | INVALID_INPUT  | no field of order 6
          7031,99         | 7031,0                  | INVALID_INPUT  | term 3 has a zero coefficient
          7031,99         | 7031,256                | INVALID_INPUT  | outside the field
          7031,99         | 7031                    | INVALID_INPUT  | term 3 is not [index,
          7031,99         | 70310000000,99          | INVALID_INPUT  | term 3 is not [index,
          [5,             | [7031,                  | INVALID_INPUT  | repeated index
          7031,99         | x7031,99                | DAMAGED        | not valid JSON on line 7
          7031,99         | 7031,98                 | DAMAGED        | checksum does not match
          cGly            | c*ly                    | DAMAGED        | not a base64 string
          """)
  void namesTheFaultButNoSecret(String from, String to, Reason reason, String message)
      throws IOException {
    Files.writeString(file, fixture.replace(from, to));
    PircsiException refusal = refusal();
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.reason()).isEqualTo(reason);
    for (Throwable link = refusal; link != null; link = link.getCause()) {
      assertThat(link.getMessage().replace(file.toString(), "")).doesNotContain("7031");
    }
  }

  @Test
  void everyFlippedBitIsRefusedOrChangesNothing() throws IOException {
    byte[] bytes = fixture.getBytes(UTF_8);
    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      byte[] flipped = bytes.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      Files.write(file, flipped);
      if (refusal() == null) {
        // Hexadecimal digits may be in either case.
        assertThat(new String(flipped, UTF_8)).isEqualToIgnoringCase(fixture);
        assertIsSample(SideInformationFile.read(file));
      }
    }
  }

  @Test
  void everyCutIsRefused() throws IOException {
    byte[] bytes = fixture.strip().getBytes(UTF_8);
    for (int length = 0; length < bytes.length; length++) {
      Files.write(file, Arrays.copyOf(bytes, length));
      assertThat(refusal()).as("cut at %d", length).isNotNull();
    }
  }
}
