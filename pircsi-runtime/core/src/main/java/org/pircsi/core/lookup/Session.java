package org.pircsi.core.lookup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.catalog.Plugins;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.VersionTag;

/** One scheme's client for one version. It connects at the first fetch, and ends at any failure. */
final class Session implements AutoCloseable {
  /** Bounds the queries and answers that a client holds at once. */
  private static final long MESSAGE_BYTES_PER_FETCH = 32 << 20;

  private final Scheme scheme;
  private final String subject;
  private final Manifest version;
  private final @Nullable Service service;
  private final OriginChannel channel;
  private final Map<String, Optional<byte[]>> attachments = new HashMap<>();
  private Scheme.@Nullable Client client;
  private boolean failed;

  private Session(Scheme scheme, Line line, Manifest version) {
    this.scheme = scheme;
    this.subject = subjectOf(scheme);
    this.version = version;
    this.service = serviceOf(scheme, version).orElse(null);
    this.channel = new OriginChannel(line, version, scheme.name(), service);
  }

  /** A session at the version that the server answers this scheme in. */
  static Session open(Scheme scheme, Line line, Offer offer) {
    Manifest current = offer.manifest();
    String served = offer.services().get(scheme.name());
    if (served != null && !served.equals(VersionTag.of(current).toString())) {
      return new Session(scheme, line, line.schemeManifest(scheme.name()));
    }
    Session session = new Session(scheme, line, current);
    if (session.service != null && served == null && !line.isLocal()) {
      throw new PircsiException(
          Reason.REFUSED,
          String.format(
              "%s does not serve the scheme '%s'; use auto, or ask its operator to run"
                  + " 'pircsi serve --scheme %2$s'",
              line.endpoint(), scheme.name()));
    }
    return session;
  }

  private static String subjectOf(Scheme scheme) {
    return "the scheme '" + scheme.name() + "'";
  }

  private static Optional<Service> serviceOf(Scheme scheme, Manifest version) {
    return Plugins.call(subjectOf(scheme), () -> scheme.service(version));
  }

  Manifest version() {
    return version;
  }

  boolean uses(Scheme other) {
    return scheme.name().equals(other.name());
  }

  boolean hasFailed() {
    return failed;
  }

  /** The records at indices that come in runs. They are not checked yet. */
  List<Fetched> fetch(int[] indices, int runLength) throws StaleException {
    int[] firsts = new int[indices.length / runLength];
    Arrays.setAll(firsts, run -> indices[run * runLength]);
    List<Fetched> records = new ArrayList<>();
    failed = true;
    try {
      int most = runsPerFetch(firsts.length);
      for (int from = 0; from < firsts.length; from += most) {
        int to = from + Math.min(most, firsts.length - from);
        fetchRuns(Arrays.copyOfRange(firsts, from, to), runLength, records);
      }
    } catch (PircsiException blamed) {
      // A scheme may have wrapped what its channel threw.
      channel.throwFailure();
      throw blamed;
    }
    failed = false;
    return records;
  }

  private int runsPerFetch(int runs) {
    if (service == null) {
      return runs;
    }
    long each = (long) service.queryLength() + service.answerLength();
    return (int) Math.max(1, MESSAGE_BYTES_PER_FETCH / each);
  }

  private void fetchRuns(int[] firsts, int runLength, List<Fetched> records) throws StaleException {
    Scheme.Client connected = client();
    List<byte[]> runs = Plugins.call(subject, () -> connected.fetch(firsts.clone(), runLength));
    // Or swallowed it, and made records up.
    channel.throwFailure();
    int length = version.recordLength();
    if (runs.size() != firsts.length) {
      throw misshapen();
    }
    for (int run = 0; run < firsts.length; run++) {
      byte[] bytes = runs.get(run);
      if (bytes == null || bytes.length != (long) runLength * length) {
        throw misshapen();
      }
      for (int i = 0; i < runLength; i++) {
        byte[] stored = Arrays.copyOfRange(bytes, i * length, (i + 1) * length);
        records.add(new Fetched(firsts[run] + i, stored, version));
      }
    }
  }

  private PircsiException misshapen() {
    return new PircsiException(
        Reason.PLUGIN, subject + " did not return one run of whole records for each asked for");
  }

  private Scheme.Client client() {
    if (client == null) {
      requireMemory();
      client = Plugins.call(subject, () -> scheme.connect(channel));
    }
    return client;
  }

  /** The sizes come from the server, so they are checked before they are believed. */
  private void requireMemory() {
    long needed = Plugins.call(subject, () -> scheme.costs(version, 1)).bytesHeld();
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap - heap / 8) {
      throw PircsiException.invalid(
          "%s needs %d MiB for this database, and the Java heap is %d MiB; use another scheme, or"
              + " raise -Xmx",
          subject, needed >> 20, heap >> 20);
    }
  }

  /** Passes unless the server has moved on from this session's version. */
  void requireCurrent(Offer offer) throws StaleException {
    VersionTag own = VersionTag.of(version);
    VersionTag served =
        VersionTag.parse(offer.services().getOrDefault(scheme.name(), ""))
            .orElse(VersionTag.of(offer.manifest()));
    boolean laggingReplica = served.id().equals(own.id()) && served.version() < own.version();
    if (!served.equals(own) && !laggingReplica) {
      throw new StaleException(served.version());
    }
  }

  Optional<byte[]> attachment(String name) throws StaleException {
    Optional<byte[]> known = attachments.get(name);
    if (known == null) {
      known = channel.attachment(name);
      attachments.put(name, known);
    }
    return known;
  }

  @Override
  public void close() {
    Scheme.Client last = client;
    client = null;
    failed = true;
    try (channel) {
      if (last != null) {
        Plugins.call(
            subject,
            () -> {
              last.close();
              return last;
            });
      }
    }
  }
}
