package org.pircsi.core.lookup;

import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.LookupListener;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.Retries;

/** An origin, with the user's patience and the listener that hears of its traffic. */
final class Line implements AutoCloseable {
  private final Origin origin;
  private final Endpoint endpoint;
  private final LookupListener listener;
  private long exchanges;

  Line(Origin origin, Endpoint endpoint, LookupListener listener) {
    this.origin = origin;
    this.endpoint = endpoint;
    this.listener = listener;
  }

  Origin origin() {
    return origin;
  }

  Endpoint endpoint() {
    return endpoint;
  }

  boolean isLocal() {
    return "file".equals(endpoint.uri().getScheme());
  }

  LookupListener listener() {
    return listener;
  }

  <T, X extends Exception> T retry(Retries.Attempt<T, X> attempt) throws X {
    return Retries.run(endpoint, attempt);
  }

  Offer offer() {
    Offer offer = retry(origin::offer);
    exchanged(0, offer.manifest().encode().length);
    return offer;
  }

  Manifest schemeManifest(String scheme) {
    Manifest version = retry(() -> origin.schemeManifest(scheme));
    exchanged(0, version.encode().length);
    return version;
  }

  RecordStream records(Manifest version) {
    return new RecordStream(origin, endpoint, version);
  }

  void exchanged(long bytesUp, long bytesDown) {
    exchanges++;
    listener.exchanged(bytesUp, bytesDown);
  }

  /** The round trips that have ended well. */
  long exchanges() {
    return exchanges;
  }

  @Override
  public void close() {
    origin.close();
  }
}
