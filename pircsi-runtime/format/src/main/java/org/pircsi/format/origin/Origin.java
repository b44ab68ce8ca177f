package org.pircsi.format.origin;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.ServiceLoader;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;

/**
 * Where a client gets a database from: a server, or a local file that is answered in this process.
 * Both speak in wire bytes, so what is tested and measured locally is what runs over HTTP.
 *
 * <p>Each call is one attempt. An {@link IOException}, also from a returned stream, is a passing
 * fault that {@link Retries} tries again; a {@link PircsiException} is final. Thread-safe.
 */
public interface Origin extends AutoCloseable {
  /** Finds the origin of an endpoint. It does not contact a server yet. */
  static Origin open(Endpoint endpoint) {
    for (OriginProvider provider :
        ServiceLoader.load(OriginProvider.class, Origin.class.getClassLoader())) {
      Optional<Origin> origin = provider.open(endpoint);
      if (origin.isPresent()) {
        return origin.get();
      }
    }
    throw new PircsiException(
        Reason.PLUGIN,
        "nothing installed can open " + endpoint + "; add org.pircsi:pircsi-runtime at run time");
  }

  /** The current version. */
  Manifest manifest() throws IOException;

  /**
   * The records of a version, end to end, from a byte offset on.
   *
   * @throws StaleException if the origin has moved on to a later version
   */
  InputStream records(Manifest version, long offset) throws IOException, StaleException;

  /**
   * The reply to a framed request.
   *
   * @throws StaleException if the request names an earlier version than the origin's
   */
  InputStream answer(byte[] request) throws IOException, StaleException;

  /**
   * The encoded difference from a version to the next.
   *
   * @throws PircsiException SYNC_NEEDED if the origin no longer has it
   */
  InputStream difference(Manifest from) throws IOException;

  @Override
  void close();
}
