package org.pircsi.format.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pircsi.format.vectors.Vector.hex;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.layout.KeyRule;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.VersionTag;

/** The shared vectors for manifests, for lookups in each layout, and for a table's rows. */
class LayoutVectorsTest {
  private final List<Vector> databases = Vector.read("layouts.txt", "database");

  @TestFactory
  Stream<DynamicTest> manifests() {
    return Vector.each(
        "manifests.txt",
        "manifest",
        vector -> {
          Manifest manifest = Manifest.decode(vector.bytes("bytes"), "the manifest");
          Optional<KeyIndex> keys = manifest.layout().keys();
          assertThat(VersionTag.of(manifest)).hasToString(vector.text("tag"));
          assertThat(nameOf(manifest.kind())).isEqualTo(vector.text("kind"));
          assertThat(manifest.recordCount()).isEqualTo(vector.integer("records"));
          assertThat(manifest.recordLength()).isEqualTo(vector.integer("length"));
          assertThat(manifest.keyCount()).isEqualTo(Long.parseLong(vector.text("keys")));
          assertThat(manifest.recordsPerKey()).isEqualTo(vector.integer("per-key"));
          assertThat(nameOf(keys.map(index -> index.folding().rule()).orElse(KeyRule.TEXT)))
              .isEqualTo(vector.text("rule"));
          assertThat(keys.map(KeyIndex::falseFoundChance).orElse(0.0))
              .isEqualTo(Double.parseDouble(vector.text("false-found")));
          assertThat(manifest.encode()).isEqualTo(vector.bytes("bytes"));
        });
  }

  @TestFactory
  Stream<DynamicTest> lookupsByKey() {
    return Vector.each(
        "layouts.txt",
        "find",
        vector -> {
          KeyIndex plain = manifestOf(vector).layout().keys().orElseThrow();
          KeyIndex keys = vector.has("hashed") ? plain.byHash() : plain;
          byte[] key = vector.bytes("key");
          int[] indices = keys.locate(key);
          KeyIndex.Match match =
              keys.match(key, Arrays.stream(indices).mapToObj(i -> record(vector, i)).toList());
          assertThat(indices[0]).isEqualTo(vector.integer("first"));
          assertThat(match.values()).hasSize(vector.integer("found"));
          assertThat(hex(match.values())).isEqualTo(vector.fields().getOrDefault("values", ""));
          assertThat(match.count().orElse(-1))
              .isEqualTo(Long.parseLong(vector.fields().getOrDefault("count", "-1")));
        });
  }

  @TestFactory
  Stream<DynamicTest> retrievalsByIndex() {
    return Vector.each(
        "layouts.txt",
        "get",
        vector -> {
          int index = vector.integer("index");
          byte[] content = manifestOf(vector).layout().content(index, record(vector, index));
          assertThat(hex(content)).isEqualTo(vector.text("content"));
        });
  }

  @TestFactory
  Stream<DynamicTest> rows() {
    return Vector.each(
        "rows.txt",
        "rows",
        vector -> {
          Optional<byte[]> attachment =
              vector.has("columns") ? Optional.of(vector.bytes("columns")) : Optional.empty();
          List<Map<String, String>> rows = Columns.of(attachment).rows(vector.list("values"));
          assertThat(rows.stream().map(LayoutVectorsTest::spell).collect(joining(";")))
              .isEqualTo(vector.text("rows"));
        });
  }

  private static String spell(Map<String, String> row) {
    return row.entrySet().stream()
        .map(e -> hex(e.getKey().getBytes(UTF_8)) + ":" + hex(e.getValue().getBytes(UTF_8)))
        .collect(joining(","));
  }

  private static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private Vector databaseOf(Vector lookup) {
    return databases.stream()
        .filter(database -> database.text("name").equals(lookup.text("database")))
        .findFirst()
        .orElseThrow();
  }

  private Manifest manifestOf(Vector lookup) {
    return Manifest.decode(databaseOf(lookup).bytes("manifest"), "the manifest");
  }

  private byte[] record(Vector lookup, int index) {
    int length = manifestOf(lookup).recordLength();
    byte[] records = Base64.getDecoder().decode(databaseOf(lookup).text("records"));
    return Arrays.copyOfRange(records, index * length, (index + 1) * length);
  }
}
