package org.pircsi.format.wire;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/**
 * Names one version of one database, in requests and in URLs.
 *
 * @param id the database's identity
 * @param version its version
 * @param digestPrefix the first 8 bytes of its digest, which tell apart copies that were updated
 *     differently
 */
public record VersionTag(UUID id, long version, long digestPrefix) {
  public static VersionTag of(Manifest manifest) {
    long digestPrefix = ByteBuffer.wrap(manifest.digestBytes()).getLong();
    return new VersionTag(manifest.shape().id(), manifest.version(), digestPrefix);
  }

  /** Reads what {@link #toString} wrote, in that spelling only, so that a version has one URL. */
  public static Optional<VersionTag> parse(String text) {
    if (!text.matches("[0-9a-f]{32}-[1-9][0-9]{0,17}-[0-9a-f]{16}")) {
      return Optional.empty();
    }
    int digestStart = text.length() - 16;
    return Optional.of(
        new VersionTag(
            new UUID(
                HexFormat.fromHexDigitsToLong(text, 0, 16),
                HexFormat.fromHexDigitsToLong(text, 16, 32)),
            Long.parseLong(text, 33, digestStart - 1, 10),
            HexFormat.fromHexDigitsToLong(text, digestStart, text.length())));
  }

  static VersionTag read(ByteReader in) {
    return new VersionTag(new UUID(in.i64(), in.i64()), in.varint(), in.i64());
  }

  void writeTo(ByteWriter out) {
    out.i64(id.getMostSignificantBits()).i64(id.getLeastSignificantBits());
    out.varint(version).i64(digestPrefix);
  }

  /**
   * Passes if this names the version that an origin has.
   *
   * @throws StaleException if it names an earlier one
   * @throws PircsiException WRONG_DATABASE, or UNAVAILABLE if it names a later one
   */
  public void requireCurrent(Manifest current) throws StaleException {
    VersionTag served = of(current);
    if (!id.equals(served.id)) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          "another database is served there, "
              + current.id()
              + "; check the address, or sync anew");
    }
    if (version < served.version) {
      throw new StaleException(served.version);
    }
    if (version > served.version) {
      throw new PircsiException(
          Reason.UNAVAILABLE,
          "version "
              + version
              + " is not there yet, only "
              + served.version
              + "; update that copy");
    }
    if (digestPrefix != served.digestPrefix) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          "version " + version + " has other records there; check the address, or sync anew");
    }
  }

  @Override
  public String toString() {
    HexFormat hex = HexFormat.of();
    return String.join(
        "-", id.toString().replace("-", ""), Long.toString(version), hex.toHexDigits(digestPrefix));
  }
}
