package org.pircsi.store.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pircsi.store.source.Wrappers.row;
import static org.pircsi.store.source.Wrappers.xlsx;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pircsi.format.layout.Columns;

class SheetTableTest extends SourceFixture {
  private static final String SHARED = "<c t=\"s\"><v>0</v></c>";

  private Collected read(byte[] workbook) throws IOException {
    return table(workbook, Dialect.of("id"));
  }

  private static Dialect sheet(String name) {
    return new Dialect("id", true, null, true, null, 0, null, name, false);
  }

  @Test
  void aSheetGivesWhatItsCsvDoes() throws IOException {
    byte[] workbook =
        xlsx(
            row("Staff")
                + row()
                + row("ID", "name", "n")
                + row("007", SHARED)
                + row("", "")
                + row("7", "<c r=\"C6\"><v>3</v></c>"),
            "<si><r><t>Bond,</t></r><r><t>_x000D_\nJames</t></r></si>");
    Collected csv = table(bytes("ID,name,n\n007,\"Bond,\nJames\",\n7,,3\n"), Dialect.of("id"));
    Collected got = new Collected();
    Columns columns =
        TableSource.read(file(Wrappers.wrap("zip.gz", workbook)), Dialect.of("id"), got, got);
    assertThat(got.entries).isEqualTo(csv.entries).hasSize(2);
    assertThat(columns.names()).containsExactly("ID", "name", "n");
    assertThat(got.notes).anyMatch(note -> note.contains("only the sheet 'Data'"));
    assertThat(table(workbook, sheet("old")).entries).containsExactly("old=old");
    assertThat(table(workbook, sheet("2")).entries).isEqualTo(csv.entries);
    assertRefused(() -> table(workbook, sheet("New")), "no sheet 'New'", "'Old', 'Data'");
    assertRefused(
        () -> table(workbook, Dialect.of("key")), "sheet 'Data', row 3", "no column 'key'");
    assertRefused(() -> lines(workbook), "spreadsheet", "--key");
  }

  @Test
  void aTableNeedNotStartInTheFirstColumn() throws IOException {
    String rows = row("", "id", "n") + row("", "1", "2").repeat(300) + row("aside", "3");
    assertThat(read(xlsx(rows, "")).entries).startsWith("1=1,2").endsWith("3=3,,aside");
  }

  @ParameterizedTest
  @CsvSource({
    "<c><v>101.0</v></c>, 101",
    "<c><v>0.30000000000000004</v></c>, 0.3",
    "<c><v>1.2E+11</v></c>, 120000000000",
    "<c><v>12345678901234567</v></c>, 12345678901234567",
    "<c><v>1E+999999999</v></c>, 1E+999999999",
    "<c s=\"1\"><v>45351</v></c>, 2024-02-29",
    "<c s=\"1\"><v>45351.75</v></c>, 2024-02-29 18:00:00",
    "<c s=\"2\"><v>0.5</v></c>, 12:00:00",
    "<c s=\"3\"><v>501</v></c>, 00501",
    "<c s=\"4\"><v>1.5</v></c>, 36:00:00",
    "<c t=\"b\"><v>1</v></c>, TRUE",
    "<c><f>1+1</f><v>2</v></c>, 2",
    "<c t=\"e\"><v>#N/A</v></c>, #N/A"
  })
  void aCellIsTheTextThatItShows(String cell, String text) throws IOException {
    assertThat(read(xlsx(row("id") + row(cell), "")).entries).containsExactly(text + "=" + text);
  }

  static Stream<Arguments> hostile() {
    String longText = "<si><t>" + "x".repeat(900_000) + "</t></si>";
    return Stream.of(
        arguments(row("<c t=\"s\"><v>2000000000</v></c>"), "", "text that the workbook lacks"),
        arguments(row("<c r=\"ZZZZZZ2\"/>"), "", "beyond column XFD"),
        arguments(row("<c/>".repeat(20_000)), "", "beyond column XFD"),
        arguments(row("x".repeat(2 << 20)), "", "more than 1 MiB"),
        arguments(row("<a>".repeat(200) + "</a>".repeat(200)), "", "nested too deep"),
        arguments(row("<c><v>" + "9".repeat(1000) + "</v></c>"), "", "overlong number"),
        arguments(row(SHARED).repeat(60), longText, "expands"),
        arguments(row("&secret;"), "", "damaged"),
        arguments("<row>", "", "damaged"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("hostile")
  void refusesAHostileWorkbook(String rows, String strings, String cause) throws IOException {
    byte[] workbook = xlsx(row("id") + rows, strings);
    assertRefused(() -> read(workbook), cause);
  }

  @Test
  void refusesWhatIsNoWholeWorkbook() throws IOException {
    byte[] workbook = xlsx(row("id") + row("1"), "");
    assertRefused(() -> read(Arrays.copyOf(workbook, workbook.length - 30)), "cut short");
    byte[] letter = Wrappers.zip(Map.of("[Content_Types].xml", bytes("<Types/>")));
    assertRefused(() -> read(letter), "not an xlsx workbook");
    byte[] entity =
        Wrappers.zip(
            Map.of("xl/workbook.xml", bytes("<!DOCTYPE a [<!ENTITY b \"c\">]><a>&b;</a>")));
    assertRefused(() -> read(entity), "document type");
  }
}
