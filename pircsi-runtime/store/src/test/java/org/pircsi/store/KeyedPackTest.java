package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException.Reason;

class KeyedPackTest extends StoreFixture {
  @Test
  void noKeys() throws Exception {
    Replica replica = pack(PackOptions.lines(), List.of());
    assertThat(replica.manifest.keyCount()).isZero();
    assertThat(replica.get("anything")).isEmpty();
    assertThat(replica.get("")).isEmpty();
  }

  @Test
  void oneKey() throws Exception {
    Replica replica = pack(PackOptions.lines(), List.of("only one"));
    assertThat(replica.manifest.keyCount()).isEqualTo(1);
    assertThat(replica.get("only one")).containsExactly("only one");
    for (String near : List.of("", "only", "only one ", "Only one")) {
      assertThat(replica.get(near)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64, 129})
  void valuesAtAndAroundEveryMultipleOfTheRecordSize(int size) throws Exception {
    List<String> rows =
        IntStream.range(0, 3 * size).mapToObj(n -> n + "," + "v".repeat(n)).toList();
    Replica replica = pack(ROWS.withRecordSize(size), rows);
    assertThat(replica.manifest.recordLength()).isEqualTo(size);
    for (int n = 0; n < rows.size(); n++) {
      assertThat(replica.get("" + n)).containsExactly(rows.get(n));
      assertThat(replica.get("-" + n)).isEmpty();
    }
  }

  @Test
  void aRepeatedKeyKeepsItsValuesInOrder() throws Exception {
    Random random = new Random(2);
    List<String> rows = new ArrayList<>();
    Map<String, List<String>> expected = new HashMap<>();
    for (int i = 0; i < 5000; i++) {
      String key = "k" + random.nextInt(900);
      rows.add(key + "," + random.nextInt(4));
      expected.computeIfAbsent(key, k -> new ArrayList<>()).add(rows.get(i));
    }
    Replica replica = pack(ROWS, rows);
    assertThat(replica.manifest.keyCount()).isEqualTo(expected.size());
    expected.forEach((key, values) -> assertThat(replica.get(key)).isEqualTo(values));
  }

  @Test
  void aKeyThatItsRowSpellsOtherwiseIsStoredApart() throws Exception {
    Replica replica = pack(PackOptions.table("k"), List.of("k,v", "\"a\"\"b\",1"));
    assertThat(replica.get("a\"b")).containsExactly("\"a\"\"b\",1");
  }

  @Test
  void aSetHoldsEachSpellingOnce() throws Exception {
    Replica replica =
        pack(PackOptions.lines().withIgnoreCase(), List.of("Apple", "pear", "APPLE", "Apple"));
    assertThat(replica.manifest.keyCount()).isEqualTo(2);
    assertThat(replica.get("aPPle")).containsExactly("Apple", "APPLE");
  }

  @Test
  void clientsNormaliseAsThePackerDid() throws Exception {
    PackOptions options =
        PackOptions.lines().withIgnoreCase().withNormalization(Normalizer.Form.NFC);
    Replica replica = pack(options, List.of("Caf\u00e9"));
    assertThat(replica.get("CAFE\u0301")).containsExactly("Caf\u00e9");
    assertThat(replica.get("cafe")).isEmpty();
  }

  @Test
  void unevenRowsStayWithinTheSizeBoundAtFourRecordsAKey() throws Exception {
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      rows.add(i + "," + "x".repeat(i % 4000 == 0 ? 13_000 : 30 + random.nextInt(300)));
    }
    Replica replica = pack(ROWS, rows);
    assertThat(Files.size(database())).isLessThan(Files.size(input()) * 3 / 2 + 16L * rows.size());
    assertThat(replica.manifest.recordsPerKey()).isLessThanOrEqualTo(4);
    for (int i = 0; i < rows.size(); i += 20) {
      assertThat(replica.get("" + i)).containsExactly(rows.get(i));
    }
  }

  @Test
  void rowsThatAreMostlyKeyStayWithinTheSizeBound() throws Exception {
    List<String> rows = numbered("f".repeat(60), 20_000).stream().map(key -> key + ",1").toList();
    pack(ROWS, rows);
    assertThat(Files.size(database())).isLessThan(Files.size(input()) * 3 / 2 + 16L * rows.size());
  }

  @Test
  void aChangedOrMisplacedRecordIsAnErrorNotAnAbsence() throws Exception {
    Replica replica = pack(PackOptions.lines(), numbered("key", 2000));
    byte[] key = "key7".getBytes(UTF_8);
    List<byte[]> records = replica.fetch(key);
    for (byte[] record : records) {
      for (int at = 0; at < record.length; at++) {
        record[at] ^= 1;
        assertFails(Reason.WRONG_ANSWER, "check", () -> replica.keys().values(key, records));
        record[at] ^= 1;
      }
    }
    Collections.reverse(records);
    assertFails(Reason.WRONG_ANSWER, "check", () -> replica.keys().values(key, records));
  }

  @Test
  void aRecordSizeFarTooSmallIsRefused() {
    List<String> rows = List.of("k," + "v".repeat(200_000));
    assertFails(Reason.INVALID_INPUT, "--record-size", () -> pack(ROWS.withRecordSize(32), rows));
    assertThat(database()).doesNotExist();
  }
}
