package org.pircsi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.pircsi.api.Endpoint;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;

/** A client that keeps every record, and learns of a database only what a wallet would. */
final class Replica {
  Manifest manifest;
  byte[] records;

  Replica(Path database) throws IOException, StaleException {
    try (Origin origin = Origin.open(Endpoint.of(database))) {
      manifest = Manifest.decode(origin.manifest().encode(), "the manifest");
      records = origin.records(manifest, 0).readAllBytes();
    }
    checkDigest();
  }

  /** Applies the differences up to the database's version, and returns their bytes. */
  long catchUp(Path database) throws IOException {
    long downloaded = 0;
    try (Origin origin = Origin.open(Endpoint.of(database))) {
      while (manifest.version() < origin.manifest().version()) {
        Difference step = Difference.read(origin.difference(manifest), manifest);
        manifest = step.target();
        records = Arrays.copyOf(records, (int) manifest.shape().byteCount());
        for (int change = 0; change < step.size(); change++) {
          int at = step.index(change) * manifest.recordLength();
          for (byte delta : step.delta(change)) {
            records[at++] ^= delta;
          }
        }
        checkDigest();
        downloaded += step.encodedLength();
      }
    }
    return downloaded;
  }

  private void checkDigest() {
    assertThat(Sha256.of(records, 0, records.length)).isEqualTo(manifest.digestBytes());
  }

  byte[] record(int index) {
    int length = manifest.recordLength();
    return Arrays.copyOfRange(records, index * length, (index + 1) * length);
  }

  byte[] content(int index) {
    return manifest.layout().content(index, record(index));
  }

  KeyIndex keys() {
    return manifest.layout().keys().orElseThrow();
  }

  List<byte[]> fetch(byte[] key) {
    List<byte[]> fetched = new ArrayList<>();
    for (int index : keys().locate(key)) {
      fetched.add(record(index));
    }
    if (fetched.size() != manifest.recordsPerKey()) {
      throw new AssertionError("a key reads " + fetched.size() + " records");
    }
    return fetched;
  }

  List<byte[]> get(byte[] key) {
    return keys().values(key, fetch(key));
  }

  OptionalLong count(String key) {
    return keys().match(key.getBytes(UTF_8), fetch(key.getBytes(UTF_8))).count();
  }

  List<String> get(String key) {
    return get(key.getBytes(UTF_8)).stream().map(value -> new String(value, UTF_8)).toList();
  }
}
