package org.pircsi.store.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.store.source.Dialect.Syntax;

class JsonTableTest extends SourceFixture {
  private static byte[] json(String text) {
    return bytes(text.replace('\'', '"'));
  }

  private Collected read(String text) throws IOException {
    return table(json(text), Dialect.of("id"));
  }

  private Collected readSet(String text) throws IOException {
    Collected got = new Collected();
    JsonList.read(file(json(text)), null, false, got, got);
    return got;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'id':'fr','n':1.50},{'id':'é','n':[{}]}]",
        "[\n  {\n    'id': 'fr',\n 'n': 1.50\n },\n {'id': '\\u00e9', 'n': [ { } ]}, null\n]\n",
        "{'fr': {'n': 1.50}, 'é': {'n': [{}]}}",
        "{\n'fr': {'n': 1.50},\n'é': {'n': [{}]}\n}\n",
        "{'x': {'id':'fr','n':1.50}, 'y': {'id':'é','n':[{}]}}",
        "{'count': 2, 'tags': ['a'], 'rows': [{'id':'fr','n':1.50},{'id':'é','n':[{}]}]}",
        "{\n'id':'fr','n':1.50\n}\n{\n'id':'é','n':[{}]\n}\n"
      })
  void everyShapeGivesTheSameRows(String text) throws IOException {
    for (byte[] bytes : savedForms(text.replace('\'', '"'))) {
      assertThat(table(bytes, Dialect.of("id")).entries)
          .containsExactly("fr={\"id\":\"fr\",\"n\":1.50}", "é={\"id\":\"é\",\"n\":[{}]}");
    }
  }

  @Test
  void plainValuesGetColumnsToo() throws IOException {
    assertThat(read("['a', 7]").entries).containsExactly("a={\"id\":\"a\"}", "7={\"id\":7}");
    assertThat(read("{'fr': 'France'}").entries)
        .containsExactly("fr={\"id\":\"fr\",\"value\":\"France\"}");
  }

  @Test
  void aMapThatHasTheKeysNameAsAnEntryIsStillAMap() throws IOException {
    assertThat(read("{'fr': {'n': 1}, 'id': {'n': 2}}").keys).hasSize(2);
    String languages = "{'fr': 'French', 'id': 'Indonesian'}";
    Collected asOneRow = read(languages);
    assertThat(asOneRow.keys).hasSize(1);
    assertThat(asOneRow.notes).singleElement().asString().contains("--format json");
    Dialect asMap = new Dialect("id", true, null, true, null, 0, Syntax.JSON, "", false);
    assertThat(table(json(languages), asMap).keys).hasSize(2);
  }

  @Test
  void aLineMayBeLongerThanARow() throws IOException {
    String row = "{'id':1,'n':'" + "x".repeat(1 << 20) + "'},";
    assertThat(read("[" + row.repeat(17) + "{'id':2}]").keys).hasSize(18);
  }

  @Test
  void everyCutIsRefused() {
    String text = "[{'id':1},\n{'id':'b'}]";
    for (int length = 2; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertRefused(() -> read(cut), "line " + cut.split("\n", -1).length, "JSON");
    }
    assertRefused(() -> readSet("['a',\n'b'"), "line 2", "cut short");
  }

  @Test
  void namesThePlaceOfAFault() {
    assertRefused(
        () -> read("[{'id':1},\n{'a':" + "[".repeat(100_000)), "line 2", "deeper than 1000");
    assertRefused(() -> read("[{'id':1},\n{'id':2,}]"), "line 2", "column");
    assertRefused(() -> read("[{'a':1,'b':2}]"), "its fields: 'a', 'b'");
    assertRefused(
        () -> read("{'n':'" + "x".repeat(1 << 20) + "','id':1}\n{'id':2}"),
        "line 2",
        "--format jsonl");
    assertRefused(() -> read("[['id'],['a']]"), "array");
    assertRefused(
        () -> table("[{\"id\":\"é\"}]".getBytes(ISO_8859_1), Dialect.of("id")), "--encoding");
  }

  @Test
  void anArrayOfStringsIsASet() throws IOException {
    assertThat(readSet("\uFEFF[\r\n'a', '', null, 1.50]").entries).containsExactly("a=", "1.50=");
    assertThat(readSet("[]").notes).singleElement().asString().contains("empty");
    assertRefused(() -> readSet("{'a':1}"), "--key");
    assertRefused(() -> readSet("[{'a':1}]"), "--key");
  }
}
