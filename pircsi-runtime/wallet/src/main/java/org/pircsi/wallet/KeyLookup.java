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
  private static final int MAX_UNREAD_BYTES = 32 << 20;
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
    List<Group> unread = new ArrayList<>();
    long unreadBytes = 0;
    for (int from = 0; from < keys.size(); ) {
      int groupSize = Math.max(1, RECORDS_PER_GROUP / keysOf(manifest.get()).recordsPerKey());
      Group group = fetchGroup(keys.subList(from, Math.min(keys.size(), from + groupSize)));
      from += group.keys().size();
      unread.add(group);
      unreadBytes += (long) group.records().size() * manifest.get().recordLength();
      // Reading values takes longer for some keys, so it is kept from between the requests.
      if (from == keys.size() || unreadBytes > MAX_UNREAD_BYTES) {
        unread.forEach(each -> each.readInto(results));
        unread.clear();
        unreadBytes = 0;
      }
    }
    return results;
  }

  private Group fetchGroup(List<byte[]> keys) {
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
        return new Group(keys, answered, records);
      }
    }
    throw new PircsiException(Reason.UNAVAILABLE, "the database keeps changing; try later");
  }

  /** Keys, and their records from one version. */
  private record Group(List<byte[]> keys, KeyIndex index, List<Fetched> records) {
    void readInto(List<KeyResult> results) {
      int perKey = index.recordsPerKey();
      for (int i = 0; i < keys.size(); i++) {
        List<byte[]> stored = new ArrayList<>();
        for (Fetched record : records.subList(i * perKey, (i + 1) * perKey)) {
          stored.add(record.stored());
        }
        results.add(new Result(keys.get(i).clone(), index.values(keys.get(i), stored)));
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // The API hands keys over as arrays.
  private record Result(byte[] key, List<byte[]> values) implements KeyResult {
    @Override
    public String toString() {
      return "KeyResult[secret]";
    }
  }
}
