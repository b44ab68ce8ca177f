package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files of format version 1, which every later build must read. Never regenerate them. */
class FormatFixturesTest extends StoreFixture {
  private Path fixture(String name) throws Exception {
    Path file = folder.resolve(name);
    try (InputStream in = getClass().getResourceAsStream("/fixtures/format1/" + name)) {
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
}
