package org.pircsi.server.http;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.eclipse.jetty.http.HttpHeader;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.Routes;
import org.pircsi.format.wire.SchemeOffers;
import org.pircsi.format.wire.VersionTag;
import org.pircsi.server.backend.Backend;
import org.pircsi.server.backend.Content;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.backend.ServedVersion;

/** The routes that give out what is stored: manifests, attachments, records and differences. */
final class Downloads {
  private final Backend backend;
  private final MemoryBudget memory;

  /** A manifest can have megabytes, so all its readers share one encoding. */
  private final Map<Manifest, Content> encodings = Collections.synchronizedMap(new WeakHashMap<>());

  Downloads(Backend backend, MemoryBudget memory) {
    this.backend = backend;
    this.memory = memory;
  }

  void manifest(Exchange exchange) {
    // In this order, no scheme is ever ahead of the manifest.
    Map<String, ServedScheme> schemes = backend.schemes();
    sendManifest(exchange, backend.current(), schemes);
  }

  void schemeManifest(Exchange exchange, String name) throws Refused {
    Map<String, ServedScheme> schemes = backend.schemes();
    sendManifest(exchange, SchemeRoute.named(name, schemes).version(), schemes);
  }

  private void sendManifest(
      Exchange exchange, ServedVersion version, Map<String, ServedScheme> schemes) {
    if (!schemes.isEmpty()) {
      Map<String, VersionTag> offers = new HashMap<>();
      schemes.forEach((name, scheme) -> offers.put(name, tagOf(scheme.version())));
      exchange.headers().put(Routes.SCHEMES_HEADER, SchemeOffers.format(offers));
    }
    sendWhole(
        exchange,
        encodings.computeIfAbsent(
            version.manifest(), manifest -> Content.of(ByteBuffer.wrap(manifest.encode()))));
  }

  /** Not for caches: the tag vouches for the records alone. */
  void attachment(Exchange exchange, VersionTag tag, String name) throws Refused, StaleException {
    byte[] bytes =
        held(tag)
            .attachment(name)
            .orElseThrow(
                () -> new Refused(Refusal.NO_ROUTE, "this version has no attachment " + name));
    memory.leaseFor(exchange).take(bytes.length);
    sendWhole(exchange, Content.of(ByteBuffer.wrap(bytes)));
  }

  void records(Exchange exchange, VersionTag tag) throws Refused, StaleException {
    ServedVersion current = backend.current();
    Refused.requireCurrent(tag, current.manifest());
    sendImmutable(exchange, tag, current.records());
  }

  void difference(Exchange exchange, VersionTag from) throws Refused {
    ServedVersion current = backend.current();
    try {
      Refused.requireCurrent(from, current.manifest());
    } catch (StaleException expected) {
      sendImmutable(
          exchange, from, current.difference(from.version()).orElseThrow(() -> gone(from)));
      return;
    }
    throw new Refused(Refusal.BEHIND, "version " + (from.version() + 1) + " is not there yet");
  }

  /** The current version, or one that a scheme still answers. */
  private ServedVersion held(VersionTag tag) throws Refused, StaleException {
    Map<String, ServedScheme> schemes = backend.schemes();
    ServedVersion current = backend.current();
    for (ServedScheme scheme : schemes.values()) {
      if (tag.equals(tagOf(scheme.version())) && !tag.equals(tagOf(current))) {
        return scheme.version();
      }
    }
    Refused.requireCurrent(tag, current.manifest());
    return current;
  }

  private static VersionTag tagOf(ServedVersion version) {
    return VersionTag.of(version.manifest());
  }

  private static Refused gone(VersionTag from) {
    return new Refused(
        Refusal.SYNC_NEEDED,
        "the database has changed too much since version " + from.version() + "; sync again");
  }

  private static void sendWhole(Exchange exchange, Content content) {
    Pieces pieces = Pieces.of(content.buffers(0, content.length()));
    Pump.send(exchange, Routes.MEDIA_TYPE, pieces, content.length(), Runnable::run);
  }

  /** The bytes never change under this URL, so any cache may keep them. */
  private void sendImmutable(Exchange exchange, VersionTag tag, Content content) throws Refused {
    if (content.heapPerReader() > 0) {
      memory.leaseFor(exchange).take(content.heapPerReader());
    }
    exchange.headers().put(HttpHeader.CACHE_CONTROL, "max-age=31536000, immutable");
    // A cache must not give what one token fetched to a client without it. One line holds all the
    // names, since nginx before 1.23 reads only the last line.
    String others = exchange.headers().get(HttpHeader.VARY);
    exchange
        .headers()
        .put(HttpHeader.VARY, "Authorization" + (others == null ? "" : ", " + others));
    Conditional.send(exchange, Routes.MEDIA_TYPE, content, tag.toString());
  }
}
