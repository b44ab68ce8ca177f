package org.pircsi.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.wallet.Fetcher.Fetched;

/**
 * Lookup by key, as a layer over lookup by index. Every key fetches the same number of records, and
 * whether keys are fetched again depends on the database's versions alone, never on the keys.
 */
final class KeyLookup {
  private static final int RECORDS_PER_GROUP = 1024;
  private static final int ATTEMPTS = 4;

  private final Supplier<Manifest> manifest;
  private final Function<int[], List<Fetched>> fetch;

  KeyLookup(Supplier<Manifest> manifest, Function<int[], List<Fetched>> fetch) {
    this.manifest = manifest;
    this.fetch = fetch;
  }

  static KeyIndex keysOf(Manifest version) {
    return version
        .layout()
        .keys()
        .orElseThrow(() -> PircsiException.invalid("this database has no keys; look up by index"));
  }

  List<KeyResult> findAll(List<byte[]> keys) {
    List<KeyResult> results = new ArrayList<>();
    while (results.size() < keys.size()) {
      int groupSize = Math.max(1, RECORDS_PER_GROUP / keysOf(manifest.get()).recordsPerKey());
      int end = Math.min(keys.size(), results.size() + groupSize);
      results.addAll(findGroup(keys.subList(results.size(), end)));
    }
    return results;
  }

  private List<KeyResult> findGroup(List<byte[]> keys) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      KeyIndex located = keysOf(manifest.get());
      int perKey = located.recordsPerKey();
      int[] indices = new int[keys.size() * perKey];
      for (int i = 0; i < keys.size(); i++) {
        System.arraycopy(located.locate(keys.get(i)), 0, indices, i * perKey, perKey);
      }
      List<Fetched> records = fetch.apply(indices);

      // An update on the way may have moved keys, or left the records in two versions.
      Manifest version = records.get(0).version();
      KeyIndex answered = keysOf(version);
      if (version.version() == manifest.get().version() && answered.locatesLike(located)) {
        List<KeyResult> results = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
          List<byte[]> stored = new ArrayList<>();
          for (Fetched record : records.subList(i * perKey, (i + 1) * perKey)) {
            stored.add(record.stored());
          }
          results.add(new Result(keys.get(i).clone(), answered.values(keys.get(i), stored)));
        }
        return results;
      }
    }
    throw new PircsiException(Reason.UNAVAILABLE, "the database keeps changing; try later");
  }

  @SuppressWarnings("ArrayRecordComponent") // The API hands keys over as arrays.
  private record Result(byte[] key, List<byte[]> values) implements KeyResult {
    @Override
    public String toString() {
      return "KeyResult[secret]";
    }
  }
}
