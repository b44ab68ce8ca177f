package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pircsi.format.layout.Columns;
import org.pircsi.store.file.DatabaseFile;

/** Files of each format version, which every later build must read. Never regenerate them. */
class FormatFixturesTest extends StoreFixture {
  private Path fixture(String name) throws Exception {
    return fixture(1, name);
  }

  private Path fixture(int format, String name) throws Exception {
    Path file = folder.resolve(name);
    try (InputStream in =
        getClass().getResourceAsStream("/fixtures/format" + format + "/" + name)) {
      Files.copy(in, file);
    }
    Packer.verify(file, listener);
    return file;
  }

  @Test
  void records() throws Exception {
    Replica replica = new Replica(fixture("records-v1.db"));
    assertThat(replica.content(1)).asString().isEqualTo("89ab");
    replica.catchUp(fixture("records-v2.db"));
    assertThat(replica.content(2)).asString().isEqualTo("!");
  }

  @Test
  void set() throws Exception {
    Replica replica = new Replica(fixture("set-v1.db"));
    assertThat(replica.get("STRASSE")).containsExactly("Stra\u00dfe");
    assertThat(numbered("key", 300)).allMatch(key -> replica.get(key).equals(List.of(key)));
    replica.catchUp(fixture("set-v2.db"));
    assertThat(replica.get("strasse")).isEmpty();
    assertThat(replica.get("CAFE\u0301")).containsExactly("caf\u00e9");
  }

  @Test
  void tableAndItsStoredOptions() throws Exception {
    Path first = fixture("table-v1.db");
    Path second = fixture("table-v2.db");
    Replica replica = new Replica(first);
    assertThat(replica.get("007")).containsExactly("Bond;007", "again;007");
    replica.catchUp(second);
    assertThat(replica.get("7")).containsExactly("seven;7");
    Files.writeString(input(), "name;id\nBond;007\nseven;7\n");
    Packer.update(first, input(), listener);
    assertThat(first).hasSameBinaryContentAs(second);
  }

  @Test
  void files() throws Exception {
    Replica replica = new Replica(fixture("files-v1.db"));
    assertThat(replica.get("sub/b")).containsExactly("bee");
    assertThat(replica.get("a")).containsExactly("");
    replica.catchUp(fixture("files-v2.db"));
    assertThat(replica.get("a")).isEmpty();
    assertThat(replica.get("c")).containsExactly("sea");
  }

  @Test
  void sha1WithAChangedCountAndARemoval() throws Exception {
    Replica replica = new Replica(fixture(2, "sha1-v1.db"));
    for (int i = 0; i < 400; i++) {
      assertThat(replica.count("pw" + i)).hasValue((long) i * i * i + 1);
    }
    replica.catchUp(fixture(2, "sha1-v2.db"));
    assertThat(replica.count("pw1")).hasValue(50_000_000);
    assertThat(replica.count("hunter2")).hasValue(17);
    assertThat(replica.get("pw2")).isEmpty();
  }

  @Test
  void ntlm() throws Exception {
    Replica replica = new Replica(fixture(2, "ntlm-v1.db"));
    assertThat(replica.count("password")).hasValue(12);
    replica.catchUp(fixture(2, "ntlm-v2.db"));
    assertThat(replica.count("password")).hasValue(13);
  }

  @Test
  void fingerprints() throws Exception {
    Replica replica = new Replica(fixture(2, "fingerprints-v1.db"));
    assertThat(replica.get("STRASSE")).containsExactly("STRASSE");
    replica.catchUp(fixture(2, "fingerprints-v2.db"));
    assertThat(replica.get("Stra\u00dfe")).isEmpty();
    assertThat(replica.get("CAF\u00c9")).hasSize(1);
    assertThat(numbered("key", 300)).allMatch(key -> replica.get(key).equals(List.of(key)));
  }

  @Test
  void domains() throws Exception {
    Replica replica = new Replica(fixture(2, "domains-v1.db"));
    assertThat(replica.get("ADS.example.com.")).hasSize(1);
    assertThat(replica.get("xn--bcher-kva.example")).hasSize(1);
    replica.catchUp(fixture(2, "domains-v2.db"));
    assertThat(replica.get("ads.example.com")).isEmpty();
    assertThat(replica.get("fa\u00df.example")).hasSize(1);
    assertThat(replica.get("fass.example")).isEmpty();
  }

  @Test
  void signedTableWithItsColumns() throws Exception {
    Replica replica = new Replica(fixture(2, "signed-table-v1.db"));
    Path second = fixture(2, "signed-table-v2.db");
    replica.catchUp(second);
    DatabaseFile file = DatabaseFile.open(second);
    assertThat(Signing.publisherOf(file, "it").orElseThrow().fingerprint())
        .isEqualTo("09b79b29e3c85f2ad4e4652607d054ff");
    assertThat(Columns.of(file.attachment("columns")).rows(replica.get("it".getBytes(UTF_8))))
        .containsExactly(Map.of("code", "it", "name", "Italy"));
  }
}
