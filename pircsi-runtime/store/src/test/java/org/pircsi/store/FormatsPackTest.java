package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.manifest.Attachments;

/** Each format, from the file that people have to a lookup. */
class FormatsPackTest extends StoreFixture {
  @Test
  void rangeFilesGiveAPasswordsCount() throws Exception {
    Files.createDirectory(input());
    Files.writeString(input().resolve("F3BBB.txt"), "D66A63D4BF1747940578EC3D0103530E21D:17");
    pack(PackOptions.directory());
    assertThat(notes).anyMatch(note -> note.contains("--format hibp"));
    Replica replica = pack(PackOptions.hibp());
    assertThat(replica.count("hunter2")).hasValue(17);
    assertThat(replica.get("hunter3")).isEmpty();
  }

  @Test
  void aDomainIsFoundHoweverItIsSpelt() throws Exception {
    for (PackOptions options :
        List.of(PackOptions.domains(), PackOptions.domains().withFingerprints())) {
      Replica replica = pack(options, List.of("0.0.0.0 XN--BCHER-KVA.example", "||faß.de^"));
      assertThat(List.of("Bücher.example.", "xn--bcher-kva.example", "xn--fa-hia.de"))
          .allMatch(name -> replica.get(name).size() == 1);
      assertThat(replica.get("fass.de")).isEmpty();
    }
  }

  @Test
  void aHeaderInACommentNamesTheColumns() throws Exception {
    List<String> feed =
        List.of(
            "#####",
            "# a, b, c",
            "# d, e, f",
            "# \"id\",\"tags\"",
            "\"101\", \"elf,arm\"",
            "# Entries: 1");
    Replica replica = pack(PackOptions.table("id"), feed);
    assertThat(replica.manifest.keyCount()).isEqualTo(1);
    assertThat(replica.manifest.encode()).startsWith("PIRM\1".getBytes(UTF_8));
    assertThat(Columns.of(attachment(Attachments.COLUMNS)).rows(replica.get("101".getBytes(UTF_8))))
        .containsExactly(Map.of("id", "101", "tags", "elf,arm"));
  }

  @Test
  void rowsAreRemovedByAListOrByATable() throws Exception {
    pack(PackOptions.table("id"), List.of("n,id", "1,a", "2,b", "3,id", "4,\"c,d\"", "5,e"));
    assertKeys(change(List.of("n,id"), List.of("a", "id", "c,d")), 0, 0, 3);
    assertKeys(change(List.of("n,id"), List.of("n;id", "2;b")), 0, 0, 1);
  }

  @Test
  void anErrorPageLeavesTheDatabaseWhole() throws Exception {
    pack(PackOptions.lines(), numbered("word", 10));
    byte[] before = Files.readAllBytes(database());
    assertFails(Reason.INVALID_INPUT, "HTML", () -> update(List.of("<!doctype html>", "<p>503")));
    assertThat(database()).hasBinaryContent(before);
  }

  @Test
  void anOptionThatDoesNotFitTheFormatIsRefused() {
    assertFails(Reason.INVALID_INPUT, "--ignore-case", () -> PackOptions.hibp().withIgnoreCase());
    assertFails(
        Reason.INVALID_INPUT, "--fingerprints", () -> PackOptions.table("id").withFingerprints());
    assertFails(
        Reason.INVALID_INPUT,
        "--format",
        () -> PackOptions.domains().withFormat(PackOptions.Format.JSON));
  }
}
