package org.pircsi.format.manifest;

import java.util.HexFormat;
import java.util.UUID;
import org.pircsi.api.Description;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.KeyFolding;
import org.pircsi.format.layout.KeyIndex;
import org.pircsi.format.layout.Layout;
import org.pircsi.format.layout.Shape;

/** One version of a database, as its file, its server and every wallet describe it. Immutable. */
public final class Manifest implements Description {
  /** The most bytes that an encoded manifest may have. */
  public static final int MAX_LENGTH = 1 << 24;

  private static final String MAGIC = "PIRM";
  private static final int NEWEST_FORMAT = 2;
  private static final int CHECK_LENGTH = 8;

  private final Layout layout;
  private final long version;
  private final byte[] digest;

  /** Describes a version whose records, end to end, have the given SHA-256. */
  public Manifest(Layout layout, long version, byte[] digest) {
    this.layout = layout;
    this.version = version;
    this.digest = digest.clone();
  }

  /** Reads untrusted bytes; errors call them the subject. */
  public static Manifest decode(byte[] bytes, String subject) {
    ByteReader in = new ByteReader(bytes, subject);
    int format = in.header(MAGIC, NEWEST_FORMAT);
    in.unseal(CHECK_LENGTH);
    UUID id = new UUID(in.i64(), in.i64());
    long version = in.varint();
    if (version < 1) {
      throw in.damaged("its database version is 0");
    }
    int recordCount = in.count("record count", 1, Shape.MAX_RECORD_COUNT);
    int recordLength = in.count("record length", 1, Shape.MAX_RECORD_LENGTH);
    byte[] digest = in.bytes(Sha256.LENGTH);
    Layout layout = Layout.read(in, new Shape(id, recordCount, recordLength));
    in.expectEnd();
    if (format != layout.format()) {
      throw in.damaged("its layout does not belong to its format version");
    }
    return new Manifest(layout, version, digest);
  }

  public byte[] encode() {
    ByteWriter out = new ByteWriter().header(MAGIC, layout.format());
    out.i64(shape().id().getMostSignificantBits()).i64(shape().id().getLeastSignificantBits());
    out.varint(version).varint(recordCount()).varint(recordLength()).bytes(digest);
    layout.writeTo(out);
    return out.seal(CHECK_LENGTH).toByteArray();
  }

  public Layout layout() {
    return layout;
  }

  public Shape shape() {
    return layout.shape();
  }

  public byte[] digestBytes() {
    return digest.clone();
  }

  @Override
  public Kind kind() {
    return layout.kind();
  }

  @Override
  public String id() {
    return shape().id().toString().replace("-", "");
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public String digest() {
    return HexFormat.of().formatHex(digest);
  }

  @Override
  public int recordCount() {
    return shape().recordCount();
  }

  @Override
  public int recordLength() {
    return shape().recordLength();
  }

  @Override
  public long keyCount() {
    return layout.keys().map(KeyIndex::keyCount).orElse(0L);
  }

  @Override
  public int recordsPerKey() {
    return layout.keys().map(KeyIndex::recordsPerKey).orElse(0);
  }

  @Override
  public String keyRule() {
    return layout.keys().map(KeyIndex::folding).orElse(KeyFolding.EXACT).describe();
  }

  @Override
  public double falseFoundChance() {
    return layout.keys().map(KeyIndex::falseFoundChance).orElse(0.0);
  }

  @Override
  public String toString() {
    return "database " + id() + " version " + version;
  }
}
