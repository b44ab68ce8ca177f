package org.pircsi.wallet.http;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeOffers;
import org.pircsi.format.wire.VersionTag;

/** A database behind the routes of docs/wire.md. */
final class HttpOrigin implements Origin {
  private final Transport transport;
  private final Verdicts verdicts;
  private final boolean overheard;

  /** The latest version heard of, by database, so that a lagging replica cannot undo it. */
  private final Map<UUID, Long> newest = new ConcurrentHashMap<>();

  HttpOrigin(Endpoint endpoint) {
    Dialer dialer = new Dialer(endpoint);
    this.transport = new Transport(endpoint, dialer);
    this.verdicts = new Verdicts(endpoint, dialer.forwarder());
    this.overheard = dialer.isOverheard();
  }

  @Override
  public Manifest manifest() throws IOException {
    return current(transport.get(Routes.MANIFEST, 0));
  }

  @Override
  public Offer offer() throws IOException {
    Received reply = transport.get(Routes.MANIFEST, 0);
    Manifest manifest = current(reply);
    Map<String, String> services = new TreeMap<>();
    for (var service : SchemeOffers.parse(reply.listHeader(Routes.SCHEMES_HEADER)).entrySet()) {
      services.put(service.getKey(), service.getValue().toString());
    }
    return new Offer(manifest, services);
  }

  @Override
  public Manifest schemeManifest(String scheme) throws IOException {
    Received reply = transport.get(Routes.schemeManifest(scheme), 0);
    verdicts.requireRoute(reply, notServed(scheme));
    return manifestIn(reply);
  }

  private Manifest current(Received reply) throws IOException {
    Manifest manifest = manifestIn(reply);
    if (manifest.version() < newest.getOrDefault(manifest.shape().id(), 0L)) {
      throw new IOException("the server has gone back to version " + manifest.version());
    }
    return manifest;
  }

  private Manifest manifestIn(Received reply) throws IOException {
    verdicts.requireSuccessAtAnyVersion(reply);
    byte[] bytes;
    try (InputStream body = reply.body()) {
      bytes = body.readNBytes(Manifest.MAX_LENGTH + 1);
    }
    try {
      Manifest manifest = Manifest.decode(bytes, "the server's manifest");
      verdicts.trustAgain();
      return manifest;
    } catch (PircsiException e) {
      if (!reply.hasType(Routes.MEDIA_TYPE) && !reply.mayBeCutShort()) {
        throw verdicts.doubt(verdicts.foreign(reply));
      }
      throw e.reason() == Reason.FORMAT_TOO_NEW
          ? verdicts.doubt(e)
          : new IOException(e.getMessage(), e);
    }
  }

  @Override
  public InputStream records(Manifest version, long offset) throws IOException, StaleException {
    long total = version.shape().byteCount();
    if (offset == total) {
      return InputStream.nullInputStream();
    }
    Received reply = transport.get(Routes.RECORDS + VersionTag.of(version), offset);
    try {
      verdicts.requireSuccess(reply);
    } catch (StaleException e) {
      newest.merge(version.shape().id(), e.currentVersion(), Math::max);
      throw e;
    }
    String range = reply.header("Content-Range");
    if (reply.status() == HTTP_PARTIAL
        && range.equals("bytes " + offset + "-" + (total - 1) + "/" + total)) {
      return trusted(reply.body(total - offset));
    }
    InputStream whole = reply.body(total);
    try {
      if (reply.status() != HTTP_OK || !range.isEmpty()) {
        throw new IOException("the server sent another range than the one asked for");
      }
      // A cache may ignore Range, as nginx does while it fills.
      whole.skipNBytes(offset);
      return trusted(whole);
    } catch (IOException e) {
      whole.close();
      throw e;
    }
  }

  @Override
  public InputStream answer(byte[] request) throws IOException, StaleException {
    return bodyOf(transport.post(Routes.ANSWER, request));
  }

  @Override
  public InputStream schemeAnswer(String scheme, byte[] request)
      throws IOException, StaleException {
    Received reply = transport.post(Routes.schemeAnswer(scheme), request);
    verdicts.requireRoute(reply, notServed(scheme));
    return bodyOf(reply);
  }

  private static String notServed(String scheme) {
    return " does not serve the scheme '" + scheme + "' now; try again";
  }

  @Override
  public InputStream hints(byte[] request) throws IOException, StaleException {
    if (overheard) {
      throw PircsiException.invalid(
          "the helper gets the wallet's key, so through a proxy it needs https");
    }
    Received reply = transport.post(Routes.HINTS, request);
    verdicts.requireRoute(reply, " is no helper; start it with 'pircsi serve --helper'");
    return bodyOf(reply);
  }

  @Override
  public Optional<byte[]> attachment(Manifest version, String name)
      throws IOException, StaleException {
    Received reply = transport.get(Routes.attachment(VersionTag.of(version), name), 0);
    if (verdicts.lacksRoute(reply)) {
      return Optional.empty();
    }
    try (InputStream body = bodyOf(reply)) {
      byte[] bytes = body.readNBytes(Attachments.MAX_LENGTH + 1);
      if (bytes.length > Attachments.MAX_LENGTH || reply.mayBeCutShort()) {
        throw new IOException("the attachment '" + name + "' is too long or cut short");
      }
      return Optional.of(bytes);
    }
  }

  private InputStream bodyOf(Received reply) throws IOException, StaleException {
    verdicts.requireSuccess(reply);
    return trusted(reply.body());
  }

  @Override
  public InputStream difference(Manifest from) throws IOException {
    Received reply = transport.get(Routes.DIFFERENCE + VersionTag.of(from), 0);
    verdicts.requireSuccessAtAnyVersion(reply);
    return trusted(reply.body());
  }

  private InputStream trusted(InputStream body) {
    verdicts.trustAgain();
    return body;
  }

  /** Kept connections close when they have been idle, so the server cannot time this call. */
  @Override
  public void close() {}
}
