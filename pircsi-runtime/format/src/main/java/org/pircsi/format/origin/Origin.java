package org.pircsi.format.origin;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.pircsi.api.Endpoint;
import org.pircsi.api.algebra.Messages;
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

  /** The current version, and the schemes whose services are run. */
  default Offer offer() throws IOException {
    return new Offer(manifest(), Map.of());
  }

  /** The version that a scheme's service answers now, which may be behind the current one. */
  default Manifest schemeManifest(String scheme) throws IOException {
    throw notOffered("the scheme '" + scheme + "'");
  }

  /**
   * The reply of a scheme's service to a framed request.
   *
   * @throws StaleException if the request names an earlier version than the service's
   */
  default InputStream schemeAnswer(String scheme, byte[] request)
      throws IOException, StaleException {
    throw notOffered("the scheme '" + scheme + "'");
  }

  /**
   * A small public document of a version, or nothing if it has none of that name. Whether one is
   * asked for must never depend on a key or a result.
   *
   * @throws StaleException if the origin has moved on to a later version
   */
  default Optional<byte[]> attachment(Manifest version, String name)
      throws IOException, StaleException {
    return Optional.empty();
  }

  /**
   * A helper's reply to a request for hints.
   *
   * @throws StaleException if the request names an earlier version than the helper's
   */
  default InputStream hints(byte[] request) throws IOException, StaleException {
    throw notOffered("hints");
  }

  /**
   * The records of a version, if this process holds them, so that it can run any service itself.
   *
   * @throws StaleException if the origin has moved on to a later version
   */
  default Optional<Messages> localRecords(Manifest version) throws StaleException {
    return Optional.empty();
  }

  private static PircsiException notOffered(String what) {
    return PircsiException.invalid("only a server can offer %s; give its URL", what);
  }

  @Override
  void close();
}
