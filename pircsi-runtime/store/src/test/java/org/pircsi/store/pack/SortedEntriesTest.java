package org.pircsi.store.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.store.file.Destination;
import org.pircsi.store.sort.Scratch;

class SortedEntriesTest {
  @Test
  void keysWhoseHashesCollideStayApart(@TempDir Path folder) throws IOException {
    try (Destination destination = Destination.lock(folder.resolve("db"));
        Scratch index = new Scratch(destination.scratch());
        Scratch bodies = new Scratch(destination.scratch())) {
      SortedEntries entries =
          new SortedEntries(Kind.SET, new KeyFolding(true, null), index, bodies);
      for (String key : List.of("a", "b", "a", "B", "b")) {
        entries.accept(42, key.getBytes(UTF_8), new byte[0]);
      }
      byte[] stream = new byte[(int) entries.encodedBytes()];
      entries.bodies().get(stream, 0, stream.length);
      assertThat(stream).containsExactly(2, 'a', 2, 'b', 2, 'B');
      assertThat(entries.keyCount()).isEqualTo(2);
    }
  }
}
