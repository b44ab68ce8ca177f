package org.pircsi.format.origin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;

/**
 * Lookup by key, as a layer over lookup by index, for the wallet and every scheme. Every key
 * fetches the same number of records, and whether keys are fetched again depends on the database's
 * versions alone, never on the keys.
 */
public final class KeyLookup {
  private static final int RECORDS_PER_GROUP = 1024;
  private static final byte[] NOT_ASCII = "\u00c9\u03a3.\u4f8b".getBytes(UTF_8);
  private static final int ATTEMPTS = 4;

  /** Lookup by index. */
  public interface Source {
    /** The version last heard of. */
    Manifest manifest();

    /**
     * The records at some indices, which come in runs of {@code runLength} consecutive ones.
     *
     * @throws StaleException if nothing was fetched, because {@link #manifest} has moved on
     */
    List<Fetched> fetch(int[] indices, int runLength) throws StaleException;

    /**
     * As {@link Origin#attachment}. It is asked for again and again, so keep what was fetched.
     *
     * @throws StaleException if {@link #manifest} has moved on
     */
    Optional<byte[]> attachment(Manifest version, String name) throws StaleException;
  }

  private final Source source;
  private final long maxUnreadBytes;

  public KeyLookup(Source source) {
    this(source, Runtime.getRuntime().maxMemory() / 4);
  }

  /** Records wait unread for the last request, until they take more than this. */
  public KeyLookup(Source source, long maxUnreadBytes) {
    this.source = source;
    this.maxUnreadBytes = maxUnreadBytes;
  }

  public static KeyIndex keysOf(Manifest version) {
    return version
        .layout()
        .keys()
        .orElseThrow(() -> PircsiException.invalid("this database has no keys; look up by index"));
  }

  private static KeyIndex keysOf(Manifest version, boolean hashed) {
    return hashed ? keysOf(version).byHash() : keysOf(version);
  }

  public List<KeyResult> findAll(List<byte[]> keys) {
    return find(keys, false);
  }

  /** Looks up by hashes in hexadecimal. If any is malformed, nothing is sent. */
  public List<KeyResult> findAllHashed(List<String> hashes) {
    KeyIndex index = keysOf(source.manifest(), true);
    List<byte[]> keys = new ArrayList<>();
    for (String hash : hashes) {
      byte[] key = hash.getBytes(UTF_8);
      index.locate(key);
      keys.add(key);
    }
    return find(keys, true);
  }

  private List<KeyResult> find(List<byte[]> keys, boolean hashed) {
    List<KeyResult> results = new ArrayList<>();
    List<Group> unread = new ArrayList<>();
    long unreadBytes = 0;
    PircsiException failure = null;
    for (int from = 0; from < keys.size(); ) {
      int groupSize = Math.max(1, RECORDS_PER_GROUP / keysOf(source.manifest()).recordsPerKey());
      Group group = fetchGroup(keys.subList(from, Math.min(keys.size(), from + groupSize)), hashed);
      from += group.keys().size();
      unread.add(group);
      unreadBytes += (long) group.records().size() * source.manifest().recordLength();
      // Reading values takes longer for some keys, so it is kept from between the requests.
      if (from == keys.size() || unreadBytes > maxUnreadBytes) {
        // To stop at a bad record would tell a server that spoiled it which group asked for it.
        PircsiException bad = readInto(results, unread);
        failure = failure == null ? bad : failure;
        unread.clear();
        unreadBytes = 0;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return results;
  }

  /** Reads every key, and returns the first failure. */
  private static @Nullable PircsiException readInto(List<KeyResult> results, List<Group> groups) {
    PircsiException failure = null;
    for (Group group : groups) {
      for (int key = 0; key < group.keys().size(); key++) {
        try {
          results.add(group.read(key));
        } catch (PircsiException bad) {
          failure = failure == null ? bad : failure;
        }
      }
    }
    return failure;
  }

  private Group fetchGroup(List<byte[]> keys, boolean hashed) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      KeyIndex located = keysOf(source.manifest(), hashed);
      if (!hashed) {
        // Loads Unicode's tables for every key, or that pause would show who needed them.
        located.locate(NOT_ASCII);
      }
      int perKey = located.recordsPerKey();
      int[] indices = new int[keys.size() * perKey];
      for (int i = 0; i < keys.size(); i++) {
        System.arraycopy(located.locate(keys.get(i)), 0, indices, i * perKey, perKey);
      }
      try {
        // First, because a request after the fetch would show how long the decoding took.
        columnsOf(source.manifest());
        List<Fetched> records = source.fetch(indices, perKey);
        // An update on the way may have moved keys, or left the records in two versions.
        Manifest version = records.get(0).version();
        KeyIndex answered = keysOf(version, hashed);
        if (version.version() == source.manifest().version() && answered.locatesLike(located)) {
          return new Group(keys, answered, columnsOf(version), records);
        }
      } catch (StaleException moved) {
        // The keys are located anew.
      }
    }
    throw new PircsiException(Reason.UNAVAILABLE, "the database keeps changing; try later");
  }

  /** Asked for whether or not any key was found. */
  private @Nullable Columns columnsOf(Manifest version) throws StaleException {
    return version.kind() == Kind.TABLE
        ? Columns.of(source.attachment(version, Attachments.COLUMNS))
        : null;
  }

  /** Keys, and their records from one version. */
  private record Group(
      List<byte[]> keys, KeyIndex index, @Nullable Columns columns, List<Fetched> records) {
    KeyResult read(int number) {
      int perKey = index.recordsPerKey();
      List<byte[]> stored = new ArrayList<>();
      for (Fetched record : records.subList(number * perKey, (number + 1) * perKey)) {
        stored.add(record.stored());
      }
      byte[] key = keys.get(number).clone();
      KeyIndex.Match match = index.match(key, stored);
      return new KeyValues(key, match.values(), match.count(), columns);
    }
  }
}
