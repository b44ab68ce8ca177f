package org.pircsi.format.manifest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;

/**
 * Small public documents that belong to a version but lie outside its manifest, so that a client
 * that has no use for them can still read the manifest. Immutable.
 */
public final class Attachments {
  public static final Attachments NONE = new Attachments(new TreeMap<>());

  /** A table's column names, and how to split its rows. */
  public static final String COLUMNS = "columns";

  /** The publisher's signature of the version. */
  public static final String SIGNATURE = "signature";

  /** The most bytes in one attachment. */
  public static final int MAX_LENGTH = 1 << 20;

  /** The most attachments of one version. */
  public static final int MAX_COUNT = 15;

  private final SortedMap<String, byte[]> byName;

  private Attachments(SortedMap<String, byte[]> byName) {
    this.byName = byName;
  }

  /** Whether a text may name an attachment. Such a name is safe in a URL and in a message. */
  public static boolean isName(String text) {
    return text.matches("[a-z][a-z0-9-]{0,31}");
  }

  /** Reads what {@link #writeTo} wrote, from untrusted bytes. */
  public static Attachments read(ByteReader in) {
    SortedMap<String, byte[]> byName = new TreeMap<>();
    for (int left = in.count("number of attachments", 0, MAX_COUNT); left > 0; left--) {
      String name = in.text();
      if (!isName(name) || !byName.tailMap(name).isEmpty()) {
        throw in.damaged("its attachments are misnamed or out of order");
      }
      byName.put(name, in.bytes(in.count("attachment's length", 0, MAX_LENGTH)));
    }
    return new Attachments(byName);
  }

  /** Writes their number, then each name and content, in the order of {@link #names}. */
  public void writeTo(ByteWriter out) {
    out.varint(byName.size());
    byName.forEach((name, content) -> out.text(name).sized(content));
  }

  /** The names, in ascending order. */
  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  public boolean isEmpty() {
    return byName.isEmpty();
  }

  public Optional<byte[]> get(String name) {
    return Optional.ofNullable(byName.get(name)).map(byte[]::clone);
  }

  /** These attachments, with one added or replaced. */
  public Attachments with(String name, byte[] content) {
    SortedMap<String, byte[]> changed = new TreeMap<>(byName);
    changed.put(name, content.clone());
    if (!isName(name) || changed.size() > MAX_COUNT) {
      throw new IllegalArgumentException("a version cannot take the attachment " + name);
    }
    if (content.length > MAX_LENGTH) {
      throw PircsiException.invalid(
          "the database's %s would take %d bytes, past the limit of %d",
          name, content.length, MAX_LENGTH);
    }
    return new Attachments(changed);
  }

  public Attachments without(String name) {
    SortedMap<String, byte[]> changed = new TreeMap<>(byName);
    changed.remove(name);
    return new Attachments(changed);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Attachments that && Arrays.equals(encode(), that.encode());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(encode());
  }

  private byte[] encode() {
    ByteWriter out = new ByteWriter();
    writeTo(out);
    return out.toByteArray();
  }
}
