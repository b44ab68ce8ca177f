package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyIndex;

class FingerprintTest extends StoreFixture {
  private static final double PROMISE = 0x1p-32;

  @Test
  void smallCountsWithALongTail() throws Exception {
    takesNineBytesAHash(random -> Math.min(50_000_000, (long) (1 / (1 - random.nextDouble()))));
  }

  @Test
  void countsThatAreAllLarge() throws Exception {
    takesNineBytesAHash(random -> 1 + random.nextInt(1_000_000));
  }

  private void takesNineBytesAHash(ToLongFunction<Random> counts) throws Exception {
    Random random = new Random(1);
    Map<String, Long> passwords = new HashMap<>(Map.of("top", 1L << 53));
    numbered("pw", 20_000).forEach(key -> passwords.put(key, counts.applyAsLong(random)));
    Replica replica = pack(PackOptions.hibp(), hashLines(passwords));
    assertThat(Files.size(database())).isLessThanOrEqualTo(9L * passwords.size());
    assertThat(replica.manifest.keyCount()).isEqualTo(passwords.size());
    assertThat(replica.manifest.recordsPerKey()).isLessThanOrEqualTo(3);
    assertThat(replica.keys().falseFoundChance()).isPositive().isLessThan(PROMISE);
    assertThat(passwords)
        .allSatisfy((key, count) -> assertThat(replica.count(key)).hasValue(count));
    assertThat(numbered("other", 5000)).allMatch(key -> replica.get(key).isEmpty());
  }

  @Test
  void hashesFromOneRangeDoNotCrowd() throws Exception {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      lines.add("%040X:1".formatted(i));
    }
    Replica replica = pack(PackOptions.hibp(), lines);
    assertThat(replica.manifest.keyCount()).isEqualTo(lines.size());
    assertThat(replica.manifest.recordsPerKey()).isLessThanOrEqualTo(3);
  }

  @Test
  void orderAndRepeatsDoNotMatter() throws Exception {
    List<String> lines = hashLines(Map.of("a", 5L, "b", 7L, "c", 1L));
    pack(PackOptions.hibp(), lines);
    lines.addAll(hashLines(Map.of("b", 6L)));
    Collections.reverse(lines);
    assertThat(update(lines).published()).isFalse();
    assertThat(notes).anyMatch(note -> note.contains("largest count"));
  }

  @Test
  void aHashMayStandForItsPassword() throws Exception {
    String hash = "8846f7eaee8fb117ad06bdd830b7586c";
    Replica replica = pack(PackOptions.hibp(), List.of(hash + ":12"));
    assertThat(replica.keys().folding()).isEqualTo(KeyFolding.NTLM);
    assertThat(replica.count("password")).hasValue(12);
    assertThat(replica.count(hash)).isEmpty();
    KeyIndex byHash = replica.keys().byHash();
    byte[] upper = "8846F7EAEE8FB117AD06BDD830B7586C".getBytes(UTF_8);
    assertThat(byHash.locate(upper)).isEqualTo(replica.keys().locate("password".getBytes(UTF_8)));
    assertThat(byHash.match(upper, replica.fetch("password".getBytes(UTF_8))).count()).hasValue(12);
    for (String bad : List.of("password", hash + "0", "g" + hash.substring(1))) {
      assertFails(Reason.INVALID_INPUT, "32 hex", () -> byHash.locate(bad.getBytes(UTF_8)));
    }
    assertFails(Reason.INVALID_INPUT, "NTLM", () -> update(hashLines(Map.of("a", 1L))));
  }

  @Test
  void anySetCanBeFingerprints() throws Exception {
    List<String> keys = numbered("A key that is far longer than its fingerprint, ", 10_000);
    Replica replica = pack(PackOptions.lines().withIgnoreCase().withFingerprints(), keys);
    assertThat(Files.size(database())).isLessThan(8L * keys.size());
    String asked = "a KEY that is far longer than its fingerprint, 7";
    assertThat(replica.get(asked)).containsExactly(asked);
    assertThat(replica.count(asked)).isEqualTo(OptionalLong.empty());
    assertThat(replica.get("A key")).isEmpty();
    assertFails(Reason.INVALID_INPUT, "does not hold hashes", () -> replica.keys().byHash());
  }

  @Test
  void aSpoiltRecordIsAnErrorAndNeverAbsent() throws Exception {
    Replica replica = pack(PackOptions.lines().withFingerprints(), numbered("key", 5000));
    byte[] key = "key7".getBytes(UTF_8);
    int length = replica.manifest.recordLength();
    for (int at = 0; at < replica.manifest.recordsPerKey() * length; at++) {
      List<byte[]> records = replica.fetch(key);
      records.get(at / length)[at % length] ^= (byte) (1 << (at % 8));
      assertFails(Reason.WRONG_ANSWER, "check", () -> replica.keys().values(key, records));
    }
  }

  @Test
  void theRecordSizeMayBeChosen() throws Exception {
    PackOptions options = PackOptions.lines().withFingerprints();
    for (int size : new int[] {64, 100, 1 << 17}) {
      Replica replica = pack(options.withRecordSize(size), numbered("key", 300));
      assertThat(replica.manifest.recordLength()).isEqualTo(size);
      assertThat(numbered("key", 300)).noneMatch(key -> replica.get(key).isEmpty());
    }
    assertFails(Reason.INVALID_INPUT, "at least 64", () -> pack(options.withRecordSize(63)));
  }

  static List<String> hashLines(Map<String, Long> counts) {
    List<String> lines = new ArrayList<>();
    counts.forEach((password, count) -> lines.add(hash(password) + ":" + count));
    return lines;
  }

  static String hash(String password) {
    return HexFormat.of().formatHex(KeyFolding.SHA1.apply(password.getBytes(UTF_8)));
  }
}
