package org.pircsi.format.origin;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Manifest;

/** One pass over a version's records, which resumes where it broke and checks the digest. */
public final class RecordStream implements AutoCloseable {
  private final Origin origin;
  private final Endpoint endpoint;
  private final Manifest manifest;
  private final MessageDigest digest = Sha256.create();
  private @Nullable InputStream stream;
  private long position;

  public RecordStream(Origin origin, Endpoint endpoint, Manifest manifest) {
    this.origin = origin;
    this.endpoint = endpoint;
    this.manifest = manifest;
  }

  /**
   * Fills the start of a buffer with the next records. Nothing read can be trusted until the call
   * that reads the last record has returned.
   */
  public void read(byte[] buffer, int recordCount) throws StaleException {
    readBytes(buffer, 0, recordCount * manifest.recordLength());
  }

  /** As {@link #read}, for any number of bytes. */
  public void readBytes(byte[] buffer, int start, int length) throws StaleException {
    for (int filled = 0; filled < length; ) {
      int done = filled;
      // Each piece gets the whole patience, so a stream that keeps moving is never given up.
      filled += Retries.run(endpoint, () -> readSome(buffer, start + done, length - done));
    }
    digest.update(buffer, start, length);
    if (position == manifest.shape().byteCount()
        && !MessageDigest.isEqual(digest.digest(), manifest.digestBytes())) {
      throw new PircsiException(
          Reason.UNAVAILABLE,
          "the records from "
              + endpoint
              + " do not match their digest, so none were kept;"
              + " try again, and check any cache or proxy on the way");
    }
  }

  private int readSome(byte[] buffer, int offset, int length) throws IOException, StaleException {
    try {
      if (stream == null) {
        stream = origin.records(manifest, position);
      }
      int count = stream.read(buffer, offset, length);
      if (count <= 0) {
        throw new EOFException("the records end early");
      }
      position += count;
      return count;
    } catch (IOException fault) {
      close();
      throw fault;
    }
  }

  @Override
  public void close() {
    try (InputStream closing = stream) {
      stream = null;
    } catch (IOException ignored) {
      // Nothing was written, and what was read is checked by the digest.
    }
  }
}
