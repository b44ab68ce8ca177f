package org.pircsi.core.database;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Responder;

/** A database of one version, held in an array. */
final class MemoryOrigin implements Origin {
  private static final int MAX_BYTES = 1 << 30;

  private final byte[] bytes;
  private final Manifest manifest;

  MemoryOrigin(List<byte[]> records) {
    int length = records.isEmpty() ? 0 : records.get(0).length;
    if (length < 1
        || length > Shape.MAX_RECORD_LENGTH
        || (long) length * records.size() > MAX_BYTES) {
      throw PircsiException.invalid(
          "a database in memory needs records of 1 byte to 64 MiB, and 1 byte to 1 GiB in all");
    }
    bytes = new byte[length * records.size()];
    int offset = 0;
    for (byte[] record : records) {
      if (record.length != length) {
        throw PircsiException.invalid(
            "record %d has %d bytes and record 0 has %d; give records of one length",
            offset / length, record.length, length);
      }
      System.arraycopy(record, 0, bytes, offset, length);
      offset += length;
    }
    Shape shape = new Shape(UUID.randomUUID(), records.size(), length);
    manifest =
        new Manifest(new VerbatimLayout(shape, length), 1, Sha256.of(bytes, 0, bytes.length));
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public InputStream records(Manifest version, long offset) {
    return new ByteArrayInputStream(bytes, (int) offset, bytes.length - (int) offset);
  }

  @Override
  public InputStream answer(byte[] request) throws StaleException {
    return Responder.answer(manifest, Messages.of(bytes, manifest.recordLength()), request);
  }

  @Override
  public InputStream difference(Manifest from) {
    throw new PircsiException(Reason.SYNC_NEEDED, "a database in memory has one version");
  }

  @Override
  public void close() {}
}
