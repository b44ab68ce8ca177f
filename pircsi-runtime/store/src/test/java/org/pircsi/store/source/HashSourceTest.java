package org.pircsi.store.source;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.store.source.HashSource.Purpose;

class HashSourceTest extends SourceFixture {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final String A = "5BAA61E4C9B93F3F0682250B6CF8331B7EE68FD8";
  private static final String B = "F3BBBD66A63D4BF1747940578EC3D0103530E21D";

  private static Collected read(Path input, Purpose purpose) throws IOException {
    Collected got = new Collected();
    HashSink sink = (hash, count) -> got.entries.add(HEX.formatHex(hash) + ":" + count);
    new HashSource(purpose, null, sink, got).read(input, file -> false);
    return got;
  }

  private Collected read(byte[] bytes) throws IOException {
    return read(file(bytes), Purpose.WHOLE_LIST);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 32})
  void aSavedFileGivesWhatTheCleanOneDoes(int digits) throws IOException {
    List<String> lines =
        List.of(A.substring(0, digits) + ":15", B.substring(0, digits) + ":5000000000");
    String text = String.join("\n", lines) + "\n";
    for (String form :
        List.of(
            text,
            text.toLowerCase(Locale.ROOT),
            text.replace("\n", "\n\uFEFF"),
            text.replace("\n", "\uFEFF"))) {
      for (byte[] bytes : savedForms(form)) {
        Collected got = read(bytes);
        assertThat(got.entries).isEqualTo(lines);
        assertThat(got.notes).isEmpty();
      }
    }
  }

  @Test
  void readsRangesFromADirectoryOrAnArchive() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("5baa6.txt", bytes("\uFEFF" + A.substring(5) + ":15"));
    files.put(
        "F3BBB.txt.gz", Collected.gzip(bytes(B.substring(5) + ":2\r\n" + "0".repeat(35) + ":0")));
    files.put("sha1.index", bytes("5BAA6 etag"));
    files.put("README", bytes("hello"));
    Path directory = Files.createDirectory(folder.resolve("ranges"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(directory.resolve(file.getKey()), file.getValue());
    }
    for (Collected got :
        List.of(
            read(directory, Purpose.WHOLE_LIST),
            read(Wrappers.zip(files)),
            read(Wrappers.tar(files)))) {
      assertThat(got.entries).containsExactlyInAnyOrder(A + ":15", B + ":2");
      assertThat(got.notes)
          .satisfiesExactly(
              note -> assertThat(note).startsWith("skipped 'README':"),
              note -> assertThat(note).contains("padding"),
              note -> assertThat(note).contains("1,048,574 of the 1,048,576 ranges are missing"));
    }
    assertThat(read(directory, Purpose.ADDITIONS).notes)
        .noneMatch(note -> note.contains("missing"));
    Files.write(directory.resolve("00000.txt"), new byte[0]);
    assertRefused(() -> read(directory, Purpose.WHOLE_LIST), "00000.txt is empty");
    Files.writeString(directory.resolve("00000.txt"), "<html>");
    assertRefused(() -> read(directory, Purpose.WHOLE_LIST), "00000.txt is an HTML");
  }

  @Test
  void everyCutWithinAHashIsRefused() {
    for (int length = 1; length <= B.length() + 1; length++) {
      byte[] cut = bytes(A + ":1\r\n" + (B + ":").substring(0, length));
      assertRefused(() -> read(cut), "line 2");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8846F7EAEE8FB117AD06BDD830B7586C:9, not a whole SHA-1 hash",
    "G" + B + ":1, does not start with",
    B + "0:1, does not start with",
    B + ":-1, no count",
    B + ":12345678901234567890, too long",
    B + ":1x, something else"
  })
  void namesABadLine(String line, String cause) {
    assertRefused(() -> read(bytes(A + ":1\n\n" + line)), "input, line 3", cause);
  }

  @Test
  void namesAFirstLineThatIsNoHashAtAll() {
    assertRefused(() -> read(bytes("hunter2\n")), "line 1", "does not start with");
  }

  @Test
  void suffixesNeedTheirFileName() {
    assertRefused(() -> read(bytes(A.substring(5) + ":1")), "line 1", "PREFIX.txt");
  }

  @Test
  void aRemovalNeedsNoCount() throws IOException {
    assertThat(read(file(bytes(A + "\n" + B + ":0\n")), Purpose.REMOVALS).entries).hasSize(2);
  }

  @Test
  void notesAFileThatEndsEarlyAndARangeThatIsCut() throws IOException {
    assertThat(read(random(2000, "", first -> true)).notes).isEmpty();
    assertThat(read(random(2000, "", first -> first < 0xF0)).notes)
        .singleElement()
        .asString()
        .contains("ranges are missing (first EF");
    assertThat(read(random(2000, "ABCDE", first -> true)).notes)
        .noneMatch(note -> note.contains("cut"));
    assertThat(read(random(2000, "ABCDE", first -> first < 0xF0)).notes)
        .anyMatch(note -> note.contains("1 of the 1,048,576 ranges is cut short (first ABCDE)"));
  }

  @Test
  void allocatesNothingForALine() throws IOException {
    int lines = 100_000;
    Path file = file(random(lines, "", first -> true));
    read(file, Purpose.ADDITIONS);
    HashSource source =
        new HashSource(Purpose.ADDITIONS, null, (hash, count) -> {}, new Collected());
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    source.read(file, other -> false);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * lines);
  }

  /** Random hashes after a prefix, less those whose first byte after it is not wanted. */
  private static byte[] random(int count, String prefix, IntPredicate wanted) {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder();
    byte[] hash = new byte[20];
    for (int i = 0; i < count; i++) {
      random.nextBytes(hash);
      if (wanted.test(hash[0] & 0xFF)) {
        text.append(prefix + HEX.formatHex(hash), 0, 40).append(":1\r\n");
      }
    }
    return bytes(text.toString());
  }
}
