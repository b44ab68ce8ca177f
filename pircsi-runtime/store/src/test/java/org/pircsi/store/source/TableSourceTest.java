package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException;
import org.pircsi.store.source.Dialect.Syntax;

class TableSourceTest {
  private static final String CLEAN =
      "id,name,note\n007,Zoë,\"a, b\"\n7,Bo,\"two\n\"\"lines\"\"\"\n7,€,\n";
  private static final List<String> ENTRIES =
      List.of("007=007,Zoë,\"a, b\"", "7=7,Bo,\"two\n\"\"lines\"\"\"", "7=7,€,");

  @TempDir Path directory;

  private Collected read(String name, byte[] bytes, Dialect dialect) throws IOException {
    Collected got = new Collected();
    TableSource.read(Files.write(directory.resolve(name), bytes), dialect, got, got);
    return got;
  }

  private Collected read(String text, Dialect dialect) throws IOException {
    return read("table.csv", text.getBytes(UTF_8), dialect);
  }

  private Collected read(String text, String key) throws IOException {
    return read(text, Dialect.of(key));
  }

  static Stream<String> savedForms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replaceAll(",(?! )", ";"),
        CLEAN.replaceAll(",(?! )", "\t"),
        CLEAN.replaceAll(",(?! )", "|"),
        CLEAN.replaceAll(",(?! )", ", "),
        "sep=:\n" + CLEAN.replaceAll(",(?! )", ":"),
        CLEAN.replaceAll("(?<!two)\n", ",,\n"),
        "\n \n" + CLEAN.replace("\n7,", "\n\n,,\n7,") + "\n\n",
        "Staff\n\n" + CLEAN,
        "Id\n" + CLEAN,
        "Staff,,\n,,\n" + CLEAN,
        "\"All\" staff\n" + CLEAN,
        CLEAN.replace("id,", " ID ,"),
        CLEAN.replace("007,Zoë", "\"007\",\"Zoë\""),
        CLEAN.replace("€,", "€"));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aSavedFileGivesWhatTheCleanOneDoes(String text) throws IOException {
    assertThat(read(text, "id").entries).isEqualTo(ENTRIES);
    assertThat(read(text, "1").entries).isEqualTo(ENTRIES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
  void detectsTheEncodingInsideGzip(Charset charset) throws IOException {
    assertThat(read("t.csv.gz", Collected.gzip(CLEAN.getBytes(charset)), Dialect.of("id")).entries)
        .isEqualTo(ENTRIES);
  }

  @Test
  void anyFieldsSurviveAnyDelimiter() throws IOException {
    Random random = new Random(5);
    String letters = "aé,;\t|\"\n ";
    for (char delimiter : ",;\t|".toCharArray()) {
      List<List<String>> rows = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      try (CSVPrinter out = CSVFormat.EXCEL.builder().setDelimiter(delimiter).get().print(text)) {
        out.printRecord("id", "value");
        for (int row = 0; row < 3000; row++) {
          StringBuilder field = new StringBuilder();
          random.ints(row % 9, 0, letters.length()).forEach(i -> field.append(letters.charAt(i)));
          rows.add(List.of("k" + row, field.toString()));
          out.printRecord(rows.get(row));
        }
      }
      List<List<String>> got = new ArrayList<>();
      for (String entry : read(text.toString(), "id").entries) {
        try (CSVParser value = CSVParser.parse(entry.split("=", 2)[1], CSVFormat.RFC4180)) {
          value.forEach(record -> got.add(record.toList()));
        }
      }
      assertThat(got).isEqualTo(rows);
    }
  }

  @Test
  void keepsTheDelimiterOfTsvAndOneThatWasGiven() throws IOException {
    assertThat(read("t.tsv", "id;n\na;b\n".getBytes(UTF_8), Dialect.of("id")).entries)
        .containsExactly("a=a\tb");
    byte[] tsv = "id\tsize\na,b\t5\" disk\n".getBytes(UTF_8);
    assertThat(read("t.tsv", tsv, Dialect.of("id")).entries).containsExactly("a,b=a,b\t5\" disk");
    assertThat(
            read("id;n\n\"a\";1,5\n", new Dialect("id", true, ';', true, null, 0, null, "", false))
                .entries)
        .containsExactly("a=a;1,5");
  }

  @Test
  void keepsUnquotedLinesVerbatimAndCountsThoseWithNoKey() throws IOException {
    Collected got =
        read(
            "  1 licence  \n  2 text\n001 n \"open | gloss  \n002 v\n",
            new Dialect("1", false, ' ', false, null, 0, null, "", false));
    assertThat(got.entries).containsExactly("001=001 n \"open | gloss  ", "002=002 v");
    assertThat(got.notes)
        .containsExactly("skipped 2 rows with no key in column 1 (first on line 1)");
  }

  @Test
  void keepsTheZerosThatPadAValue() throws IOException {
    assertThat(read("id,name\n1,Bo\0\n", "id").entries).containsExactly("1=1,Bo\0");
  }

  @Test
  void notesWhatItAssumed() throws IOException {
    byte[] bytes = "Staff, March\nid,name,age\n1 ,Zoë,3\n2,Bo\n".getBytes(ISO_8859_1);
    assertThat(read("t.csv", bytes, Dialect.of("id")).notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("Windows-1252", "line 3"),
            note -> assertThat(note).contains("line 2 as the header"),
            note -> assertThat(note).contains("outer spaces", "line 3"),
            note -> assertThat(note).contains("fewer fields", "line 4"));
  }

  @Test
  void readsOneColumnAnEmptyFileAndAHeaderAlone() throws IOException {
    assertThat(read("id\na;b\nc;d\n", "id").entries).containsExactly("a;b=a;b", "c;d=c;d");
    assertThat(read("", "id").entries).isEmpty();
    assertThat(read("id,name\n", "id").entries).isEmpty();
  }

  @Test
  void anExactNameBeatsAnotherCaseAndANumberCanBeAName() throws IOException {
    assertThat(read("ID,id\na,b\n", "id").entries).containsExactly("b=a,b");
    assertThat(read("id,2024\na,b\n", "2024").entries).containsExactly("b=a,b");
  }

  @Test
  void jsonKeysAndRowsStayAsWritten() throws IOException {
    Collected got =
        read(
            """
            {"id": 1.50, "x": {"id": 2}}

            {"ID":"\\u00e9"}\r
            {"id":null}
            {"other":[]}
            {"id":12345678901234567890}\
            """,
            "id");
    assertThat(got.entries)
        .containsExactly(
            "1.50={\"id\": 1.50, \"x\": {\"id\": 2}}",
            "é={\"ID\":\"\\u00e9\"}",
            "12345678901234567890={\"id\":12345678901234567890}");
    assertThat(got.notes).singleElement().asString().contains("skipped 2 rows", "line 4");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("a;1,5\nb;2,5\n", "1", "line 1: both ',' and ';'", "--delimiter"),
        arguments("id,n\n1,2\n", "key", "no column 'key' among 'id', 'n'", "--key"),
        arguments("id,n\n1,2\n", "3", "no column '3'", "--key"),
        arguments("id,n,id\n1,2,3\n", "id", "columns 1 and 3 are both", "--key"),
        arguments("id,n\n1,2\n3,4,5\n6,7\n", "id", "line 3: it has 3 fields", "--delimiter"),
        arguments("id,n\n\"1\n\",2\n3,\"4\n5,6\n", "id", "line 4: a quote opens", "--no-quotes"),
        arguments("id,n\n1,\"Al\" Y\n", "id", "line 2: text follows", "--no-quotes"),
        arguments("Staff, May\nid,n,m\n1,2,3\n", "1", "line 1: it has fewer", "--header-line"),
        arguments("a,b\nc,d\nid,e\nf,g\n", "id", "line 3: it names the", "--header-line"),
        arguments("id,n\n,1\n", "id", "line 2: neither this row", "--key"),
        arguments("id,n\n1,Ã©\n2,é\n", "id", "line 3: the file mixes", "--encoding"),
        arguments("id,n\n1,ë and Ã©\n", "id", "line 2: it seems to mix", "--encoding"),
        arguments("i\0d,n\n1,2\n", "1", "line 1: it holds a zero byte", "--record-size"),
        arguments("id,n\n1,Ïðèâåò\n", "id", "line 2: it is not UTF-8", "--encoding"),
        arguments("\u001b[2J,n\n", "id", "'\\u001b[2J'", "--key"),
        arguments("{\"id\":1}\n{\"id\":\n", "id", "line 2: it is not valid JSON", "--format"),
        arguments("{\"id\":1}\n[2]\n", "id", "line 2: it is not an object", "--format json"),
        arguments("{\"id\":1}{\"id\":2}\n", "id", "line 1: something follows", "--format json"),
        arguments("{\"id\":[1]}\n", "id", "is an object or array", "--key"),
        arguments("{\"id\":1,\"id\":2}\n", "id", "the field 'id' twice", "remove one"),
        arguments("{\"id\":\"\\ud800\"}\n", "id", "surrogate", "mend the line"),
        arguments("{\"a\":1,\"b\":2}\n{}\n", "id", "its fields: 'a', 'b'", "--key"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheLineTheCauseAndTheWayOut(String latin1, String key, String cause, String wayOut) {
    assertThatThrownBy(() -> read("t", latin1.getBytes(ISO_8859_1), Dialect.of(key)))
        .isInstanceOf(PircsiException.class)
        .hasMessageContainingAll(cause, wayOut);
  }

  @Test
  void theNamedFlagsSettleIt() throws IOException {
    assertThat(
            read(
                    "Staff, May\nid,n,m\n1,2,3\n",
                    new Dialect("1", true, null, true, null, 2, null, "", false))
                .entries)
        .containsExactly("1=1,2,3");
    Charset cyrillic = Charset.forName("windows-1251");
    Dialect encoded = new Dialect("id", true, null, true, cyrillic, 0, null, "", false);
    assertThat(read("t", "id,n\n1,Привет\n".getBytes(cyrillic), encoded).entries)
        .containsExactly("1=1,Привет");
    assertThat(
            read("{},b\n", new Dialect("2", false, null, true, null, 0, Syntax.CSV, "", false))
                .entries)
        .containsExactly("b={},b");
  }

  @Test
  void anOpenQuoteStopsAtTheRowLimit() {
    String text = "id,n\n1,\"open\n" + ("x".repeat(1023) + "\n").repeat(17 << 10);
    assertThatThrownBy(() -> read(text, "id"))
        .hasMessageContainingAll("line 2", "16 MiB", "--no-quotes");
  }

  @Test
  void aRowOfNothingButDelimitersStopsAtItsLimit() {
    String text = "id,n\n1,2\n3,4\n5" + ",".repeat(2_000_001);
    assertThatThrownBy(() -> read(text, "id")).hasMessageContainingAll("line 4", "2000000");
  }

  @Test
  void aFailureOfTheSinkIsNotBlamedOnTheFile() throws IOException {
    Path file = Files.writeString(directory.resolve("t.csv"), CLEAN);
    IOException full = new IOException("disk full");
    EntrySink sink =
        (key, value) -> {
          throw full;
        };
    assertThatThrownBy(() -> TableSource.read(file, Dialect.of("id"), sink, new Collected()))
        .isSameAs(full);
  }
}
