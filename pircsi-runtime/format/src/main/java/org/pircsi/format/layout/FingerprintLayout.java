package org.pircsi.format.layout;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.pircsi.api.Description.Kind;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.layout.FingerprintEntry.Extent;

/**
 * A set that keeps a few bytes of each key's name, with a count if it has counts. Entries lie in
 * the order of their fingerprints, each in its home record or the first after it that has room.
 *
 * <p>A short entry may stand for several keys, so only an entry that has 128 bits of a name can say
 * that a key was removed. That is why no key that is in the set can read as absent.
 *
 * @param shape the database's identity and dimensions
 * @param folding which spellings are the same key
 * @param coding how entries lie in a record
 * @param keyCount the number of keys
 * @param shortCount the number of short entries, each of which an absent key might match
 * @param homes the records over which homes are spread
 * @param recordsPerKey T, which covers the entry that lies furthest from its home
 */
public record FingerprintLayout(
    Shape shape,
    KeyFolding folding,
    FingerprintCoding coding,
    long keyCount,
    long shortCount,
    int homes,
    int recordsPerKey)
    implements SealedLayout {
  static final int TAG = 3;

  /** Holds the longest entry there can be. */
  public static final int LEAST_RECORD_LENGTH = 64;

  static FingerprintLayout read(ByteReader in, Shape shape) {
    if (shape.recordLength() < LEAST_RECORD_LENGTH) {
      throw in.damaged("its records are too short to hold fingerprints");
    }
    KeyFolding folding = KeyFolding.read(in);
    FingerprintCoding coding = FingerprintCoding.read(in);
    long keyCount = in.varint();
    long shortCount = in.varint();
    if (keyCount > shape.byteCount() || shortCount > coding.capacity()) {
      throw in.damaged("it has more keys than its records or its fingerprints can hold");
    }
    int homes = in.count("number of homes", 1, shape.recordCount());
    int most = Math.min(shape.recordCount(), KeyedLayout.mostRecordsPerKey(shape.recordLength()));
    int recordsPerKey = in.count("number of records a key", 1, most);
    return new FingerprintLayout(
        shape, folding, coding, keyCount, shortCount, homes, recordsPerKey);
  }

  @Override
  public void writeTo(ByteWriter out) {
    folding.writeTo(out.u8(TAG));
    coding.writeTo(out);
    out.varint(keyCount).varint(shortCount).varint(homes).varint(recordsPerKey);
  }

  /** The earliest record for an entry. It depends on 32 bits that every fingerprint has. */
  public static int home(FingerprintEntry entry, int homes) {
    return (int) (((entry.high >>> Integer.SIZE) * homes) >>> Integer.SIZE);
  }

  @Override
  public Kind kind() {
    return Kind.SET;
  }

  @Override
  public int format() {
    return 2;
  }

  @Override
  public double falseFoundChance() {
    return Math.scalb((double) shortCount, -coding.bits());
  }

  @Override
  public int[] locate(byte[] key) {
    return locateFolded(folding.apply(key));
  }

  int[] locateFolded(byte[] folded) {
    int first = Math.min(home(entryFor(folded), homes), shape.recordCount() - recordsPerKey);
    return IntStream.range(first, first + recordsPerKey).toArray();
  }

  @Override
  public List<byte[]> values(byte[] key, List<byte[]> records) {
    return match(key, records).values();
  }

  @Override
  public Match match(byte[] key, List<byte[]> records) {
    return matchFolded(key, folding.apply(key), records);
  }

  Match matchFolded(byte[] key, byte[] folded, List<byte[]> records) {
    int[] indices = locateFolded(folded);
    FingerprintEntry wanted = entryFor(folded);
    FingerprintEntry best = new FingerprintEntry().set(Extent.REMOVED, 0, 0, 0);
    FingerprintEntry entry = new FingerprintEntry();
    boolean named = false;
    for (int i = 0; i < indices.length; i++) {
      check(indices[i], records.get(i));
      for (FingerprintCoding.Reader in = coding.new Reader(records.get(i)); in.next(entry); ) {
        boolean matches =
            entry.extent == Extent.SHORT && coding.fingerprint(entry) == coding.fingerprint(wanted);
        if (!named && (matches || entry.names(wanted))) {
          best.set(entry);
          named = !matches;
        }
      }
    }
    if (best.extent == Extent.REMOVED) {
      return new Match(List.of(), OptionalLong.empty());
    }
    return new Match(
        List.of(key.clone()),
        coding.hasCounts() ? OptionalLong.of(best.count) : OptionalLong.empty());
  }

  private FingerprintEntry entryFor(byte[] folded) {
    return FingerprintEntry.of(new Hasher(shape.id()).name(folded));
  }

  @Override
  public KeyIndex byHash() {
    return folding.rule().hashes() ? new HashedKeys(this) : SealedLayout.super.byHash();
  }

  @Override
  public boolean locatesLike(KeyIndex other) {
    KeyIndex plain = other instanceof HashedKeys view ? view.layout() : other;
    return plain instanceof FingerprintLayout that
        && shape.equals(that.shape)
        && folding.equals(that.folding)
        && homes == that.homes
        && recordsPerKey == that.recordsPerKey;
  }
}
