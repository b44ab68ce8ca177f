package org.pircsi.core.lookup;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Demands;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.KeyLookup;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;

/**
 * Lookups by any scheme. It chooses the scheme, follows the database from version to version, and
 * checks records only after the last request, so nothing that is sent depends on them.
 */
public final class SchemeLookups implements Lookups {
  private static final int ATTEMPTS = 4;

  private final Line line;
  private final Schemes schemes;
  private final LookupOptions options;
  private Offer offer;
  private @Nullable Session session;

  /** The lookups in this version so far. Those in an earlier one have bought nothing that lasts. */
  private long made;

  private boolean closed;

  private SchemeLookups(Line line, Schemes schemes, LookupOptions options) {
    this.line = line;
    this.schemes = schemes;
    this.options = options;
    boolean named = !options.scheme().equals(Pircsi.AUTO);
    Scheme scheme = named ? schemes.named(options.scheme()) : null;
    offer = line.offer();
    session = scheme == null ? null : Session.open(scheme, line, offer);
  }

  /** Takes over the origin, and closes it on failure. */
  public static Lookups connect(
      Origin origin, Endpoint endpoint, Schemes schemes, LookupOptions options) {
    try {
      return new SchemeLookups(new Line(origin, endpoint, options.listener()), schemes, options);
    } catch (RuntimeException | Error e) {
      origin.close();
      throw e;
    }
  }

  @Override
  public synchronized Description description() {
    return session == null ? offer.manifest() : session.version();
  }

  @Override
  public synchronized List<KeyResult> findAll(List<byte[]> keys) {
    return new KeyLookup(begin(keys.size())).findAll(keys);
  }

  @Override
  public synchronized List<KeyResult> findAllHashed(List<String> hashes) {
    return new KeyLookup(begin(hashes.size())).findAllHashed(hashes);
  }

  @Override
  public synchronized List<byte[]> getAll(int... indices) {
    Demands demands = new Demands(indices);
    Call call = begin(demands.count());
    // Only an index that no database has may fail before the request.
    if (!demands.areBelow(Integer.MAX_VALUE)) {
      throw outOfRange(call.manifest());
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Manifest version = call.manifest();
      int[] present = demands.orStandIns(version.recordCount());
      try {
        List<Fetched> records = present.length == 0 ? List.of() : call.fetch(present, 1);
        return demands.contentsOf(records).orElseThrow(() -> outOfRange(version));
      } catch (StaleException moved) {
        // The call is at the new version now.
      }
    }
    throw new PircsiException(Reason.UNAVAILABLE, "the database keeps changing; try later");
  }

  private static PircsiException outOfRange(Manifest version) {
    return PircsiException.invalid(
        "an index is out of range: version %d of the database has the indices 0 to %d",
        version.version(), version.recordCount() - 1);
  }

  /** Another database at the same address would call this one's keys absent. */
  private void refreshOffer() {
    Offer latest = line.offer();
    if (!latest.manifest().id().equals(offer.manifest().id())) {
      throw new PircsiException(
          Reason.WRONG_DATABASE, line.endpoint() + " now holds another database; connect again");
    }
    offer = latest;
  }

  /** Chooses the scheme for a call, from the number of lookups and from what the server offers. */
  private Call begin(int lookups) {
    if (closed) {
      throw new IllegalStateException("these lookups are closed");
    }
    Session current = session;
    if (current != null && current.hasFailed()) {
      // The server may have come back with other schemes.
      refreshOffer();
    }
    made += lookups;
    Scheme scheme =
        options.scheme().equals(Pircsi.AUTO)
            ? schemes.cheapest(
                offer.manifest(), Math.max(made, options.lookups()), offer.services().keySet())
            : schemes.named(options.scheme());
    if (current == null || current.hasFailed() || !current.uses(scheme)) {
      current = replaceSession(Session.open(scheme, line, offer));
    }
    line.listener().using(scheme.name());
    return new Call(scheme, current, lookups);
  }

  private Session replaceSession(Session next) {
    Session old = session;
    session = next;
    if (old != null) {
      old.close();
    }
    return next;
  }

  /** One call of the user's, which keeps its scheme whatever happens to the database. */
  private final class Call implements KeyLookup.Source {
    private final Scheme scheme;
    private final int lookups;
    private final long exchangesBefore = line.exchanges();
    private Session current;

    Call(Scheme scheme, Session current, int lookups) {
      this.scheme = scheme;
      this.current = current;
      this.lookups = lookups;
    }

    @Override
    public Manifest manifest() {
      return current.version();
    }

    @Override
    public List<Fetched> fetch(int[] indices, int runLength) throws StaleException {
      try {
        List<Fetched> records = current.fetch(indices, runLength);
        if (line.exchanges() == exchangesBefore) {
          // A scheme that answers from memory would otherwise call new keys absent for ever.
          refreshOffer();
          current.requireCurrent(offer);
        }
        return records;
      } catch (StaleException moved) {
        throw follow(moved);
      }
    }

    @Override
    public Optional<byte[]> attachment(Manifest version, String name) throws StaleException {
      try {
        return current.attachment(name);
      } catch (StaleException moved) {
        throw follow(moved);
      }
    }

    private StaleException follow(StaleException moved) {
      Manifest old = current.version();
      Session next =
          line.retry(
              () -> {
                refreshOffer();
                Session opened = Session.open(scheme, line, offer);
                if (opened.version().id().equals(old.id())
                    && opened.version().version() < moved.currentVersion()) {
                  throw new IOException("the server has gone back to " + opened.version());
                }
                return opened;
              });
      current = replaceSession(next);
      made = lookups;
      return moved;
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try (Session last = session) {
        line.close();
      }
    }
  }
}
