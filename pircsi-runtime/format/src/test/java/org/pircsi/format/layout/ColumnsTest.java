package org.pircsi.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pircsi.format.layout.Columns.Syntax;

class ColumnsTest {
  private static List<byte[]> values(String... rows) {
    return Stream.of(rows).map(row -> row.getBytes(UTF_8)).toList();
  }

  @Test
  void splitsQuotedFieldsAndFillsOutShortRows() {
    Columns columns = new Columns(Syntax.QUOTED, ',', List.of("id", "nöte", "n"));
    assertThat(Columns.decode(columns.encode())).isEqualTo(columns);
    assertThat(columns.jsonRows(values("1,\"a,\"\"\n\",", "2", "\"open")))
        .containsExactly(
            "{\"id\":\"1\",\"nöte\":\"a,\\\"\\n\",\"n\":\"\"}",
            "{\"id\":\"2\",\"nöte\":\"\",\"n\":\"\"}",
            "{\"id\":\"open\",\"nöte\":\"\",\"n\":\"\"}");
  }

  @Test
  void noFieldIsLostToARepeatedOrMissingName() {
    Columns columns = new Columns(Syntax.PLAIN, ' ', List.of("a", "a", "", "a_2", "3"));
    assertThat(columns.rows(values("\"1 2\" 3 4 5 6")).get(0))
        .containsExactly(
            entry("a", "\"1"),
            entry("a_2_", "2\""),
            entry("3_", "3"),
            entry("a_2", "4"),
            entry("3", "5"),
            entry("6", "6"));
  }

  @Test
  void jsonKeepsItsTypesAndCannotSteerATerminal() {
    List<byte[]> row =
        values("{ \"s\": \"\\u001b\\/é\", \"n\": 1.50, \"o\": {\"a\": [null, NaN]} }");
    assertThat(Columns.JSON.jsonRows(row))
        .containsExactly("{\"s\":\"\\u001b/é\",\"n\":1.50,\"o\":{\"a\":[null,\"NaN\"]}}");
    assertThat(Columns.JSON.rows(row).get(0))
        .containsExactly(
            entry("s", "\u001b/é"), entry("n", "1.50"), entry("o", "{\"a\":[null,\"NaN\"]}"));
  }

  @Test
  void withNoAttachmentOnlyJsonObjectsAreRows() {
    Columns unknown = Columns.of(Optional.empty());
    assertThat(unknown.rows(values("{}"))).hasSize(1);
    for (String other :
        List.of("fr,France", "{\"a\":1},b", "{\"a\":01}", "{\"a\":" + "[".repeat(100_000))) {
      assertThat(unknown.rows(values("{}", other))).isEmpty();
    }
  }

  @Test
  void refusesADamagedAttachment() {
    byte[] bytes = new Columns(Syntax.QUOTED, ',', List.of("id")).encode();
    bytes[9] ^= 1;
    assertThatThrownBy(() -> Columns.decode(bytes)).hasMessageContaining("checksum");
  }
}
