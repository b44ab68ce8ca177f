package org.pircsi.cluster.data;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;

/**
 * What one load made of one version. Immutable.
 *
 * @param differences oldest first; the last leads to this version
 * @param groups the first holds the records, as a {@link Tiling}
 */
public record Edition(
    Manifest manifest, Attachments attachments, List<Blob> differences, List<Group> groups) {
  /** The place of the group that holds the records. */
  public static final int RECORDS = 0;

  private static final String MAGIC = "PIRE";
  private static final int FORMAT = 1;

  /**
   * The shards that one request goes to.
   *
   * @param scheme the scheme that has a part for each
   * @param preamble the parts' preambles, kept on every node since every reply carries them
   */
  public record Group(SchemeBuild scheme, List<Shard> shards, ByteBuffer preamble) {}

  public Tiling tiling() {
    return new Tiling(groups.get(RECORDS).shards().stream().map(Shard::strip).toList());
  }

  public List<Shard> shards() {
    return groups.stream().flatMap(group -> group.shards().stream()).toList();
  }

  /** One copy of all rows and states. */
  public long shardBytes() {
    return shards().stream()
        .mapToLong(shard -> shard.rows().length() + shard.state().length())
        .sum();
  }

  public List<String> schemes() {
    return groups.stream()
        .map(Group::scheme)
        .filter(scheme -> !scheme.isNone())
        .map(SchemeBuild::name)
        .sorted()
        .toList();
  }

  public Optional<Blob> difference(long fromVersion) {
    long back = manifest.version() - fromVersion;
    return back < 1 || back > differences.size()
        ? Optional.empty()
        : Optional.of(differences.get(differences.size() - (int) back));
  }

  public Set<Blob> blobs() {
    Set<Blob> all = new HashSet<>(differences);
    shards().forEach(shard -> all.addAll(List.of(shard.rows(), shard.state())));
    return all;
  }

  byte[] encode() {
    ByteWriter out = new ByteWriter().header(MAGIC, FORMAT).sized(manifest.encode());
    attachments.writeTo(out);
    out.varint(differences.size());
    differences.forEach(difference -> out.sized(difference.encode()));
    out.varint(groups.size());
    for (Group group : groups) {
      out.sized(group.scheme().encode()).varint(group.shards().size());
      group.shards().forEach(shard -> shard.writeTo(out));
      byte[] preamble = new byte[group.preamble().remaining()];
      group.preamble().duplicate().get(preamble);
      out.sized(preamble);
    }
    return out.toByteArray();
  }

  static Edition decode(byte[] bytes) {
    String subject = "the cluster's catalog";
    ByteReader in = new ByteReader(bytes, subject);
    in.header(MAGIC, FORMAT);
    Edition edition =
        new Edition(
            Manifest.decode(in.sized(), subject),
            Attachments.read(in),
            list(in, () -> Blob.decode(in.sized())),
            list(in, () -> readGroup(in)));
    in.expectEnd();
    return edition;
  }

  private static Group readGroup(ByteReader in) {
    return new Group(
        SchemeBuild.decode(in.sized()),
        list(in, () -> Shard.read(in)),
        ByteBuffer.wrap(in.sized()));
  }

  private static <T> List<T> list(ByteReader in, Supplier<T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = in.count("length of a list", 0, in.remaining()); left > 0; left--) {
      items.add(reader.get());
    }
    return List.copyOf(items);
  }
}
