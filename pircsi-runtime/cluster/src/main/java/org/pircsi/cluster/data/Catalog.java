package org.pircsi.cluster.data;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.ignite.IgniteCache;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.format.io.Sha256;

/**
 * The editions, and which one is published. Publishing writes one entry, and every call between
 * nodes names its edition, so a reply comes from one edition whichever a node thinks is the latest.
 */
public final class Catalog {
  private static final String PUBLISHED = "published";
  private static final String WRITER = "writer";
  private static final String EDITION = "edition/";

  private final Engine engine;
  private final Blobs blobs;
  private final Map<String, Edition> decoded = new ConcurrentHashMap<>();

  public Catalog(Engine engine) {
    this.engine = engine;
    this.blobs = new Blobs(engine);
  }

  /** The name of the edition to serve. */
  public Optional<String> published() {
    return get(PUBLISHED).map(name -> new String(name, US_ASCII));
  }

  public Edition edition(String name) {
    Edition known = decoded.get(name);
    if (known != null) {
      return known;
    }
    Edition edition = Edition.decode(get(name).orElseThrow(Catalog::replaced));
    decoded.put(name, edition);
    return edition;
  }

  /** Whether an edition has not been swept away. */
  public boolean has(String name) {
    return Engine.call(() -> entries().containsKey(name));
  }

  public static PircsiException empty() {
    return new PircsiException(
        Reason.UNAVAILABLE, "no database is loaded; run 'pircsi cluster load'");
  }

  public static PircsiException replaced() {
    return new PircsiException(Reason.UNAVAILABLE, "that version was just replaced; try again");
  }

  /** Frees this process's memory of editions that have been swept away. */
  public void forgetSwept() {
    decoded.keySet().removeIf(name -> !has(name));
  }

  /** Whether the engine holds anything that the published edition does not need. */
  public boolean hasLeftovers() {
    return !leftoverEditions().isEmpty() || !leftoverBlobs().isEmpty();
  }

  /** The right to change the catalog, unless a process that is still in the cluster has it. */
  public Optional<Writer> tryToWrite() {
    byte[] self = engine.id().toString().getBytes(US_ASCII);
    byte[] holder = Engine.call(() -> entries().getAndPutIfAbsent(WRITER, self));
    boolean won =
        holder == null
            || (isAbandoned(UUID.fromString(new String(holder, US_ASCII)))
                && Engine.call(() -> entries().replace(WRITER, holder, self)));
    return won ? Optional.of(new Writer(self)) : Optional.empty();
  }

  /** A process writes on one thread, so if it finds its own name, it failed to give it up. */
  private boolean isAbandoned(UUID holder) {
    return holder.equals(engine.id()) || !engine.isPresent(holder);
  }

  private Set<String> leftoverEditions() {
    Set<String> names = new HashSet<>();
    Engine.run(() -> entries().forEach(entry -> names.add(entry.getKey())));
    names.removeIf(name -> !name.startsWith(EDITION));
    published().ifPresent(names::remove);
    return names;
  }

  private Set<Blob> leftoverBlobs() {
    Set<Blob> all = blobs.inventory();
    published().ifPresent(name -> all.removeAll(edition(name).blobs()));
    return all;
  }

  private Optional<byte[]> get(String key) {
    return Engine.call(() -> Optional.ofNullable(entries().get(key)));
  }

  private IgniteCache<String, byte[]> entries() {
    return engine.catalog();
  }

  /** Held by one load or sweep at a time. A process that leaves the cluster can write no more. */
  public final class Writer implements AutoCloseable {
    private final byte[] self;

    private Writer(byte[] self) {
      this.self = self;
    }

    /** Lets nodes read an edition, without serving it, and gives its name. */
    public String add(Edition edition) {
      byte[] bytes = edition.encode();
      String name = EDITION + HexFormat.of().formatHex(Sha256.of(bytes, 0, bytes.length), 0, 16);
      Engine.run(() -> entries().put(name, bytes));
      return name;
    }

    public void publish(String name) {
      Engine.run(() -> entries().put(PUBLISHED, name.getBytes(US_ASCII)));
    }

    /** Removes earlier editions, and what failed loads left behind. */
    public void sweep() {
      for (String name : leftoverEditions()) {
        Engine.run(() -> entries().remove(name));
      }
      leftoverBlobs().forEach(blobs::remove);
    }

    @Override
    public void close() {
      Engine.run(() -> entries().remove(WRITER, self));
    }
  }
}
