package org.pircsi.cluster.load;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Member;

/**
 * Where everything of a new version will lie.
 *
 * @param rows for each cut, the rows of each of its pieces
 * @param overfull the node that it would take furthest past its capacity, and what that would hold
 */
record Plan(
    List<List<Blob>> rows, List<Blob> differences, Optional<Map.Entry<Member, Long>> overfull) {
  /**
   * What is to be loaded. Its blobs have their digests, and no homes yet.
   *
   * @param oldestVersion the version that the first difference leads from
   */
  record Contents(
      List<Cut> cuts, List<List<Blob>> rows, List<Blob> differences, long oldestVersion) {}

  /**
   * An even plan if that fits, and otherwise one that moves nothing.
   *
   * @throws PircsiException if neither fits beside the old version
   */
  static Plan make(Contents contents, Optional<Edition> old, Holdings holdings) {
    Plan even = attempt(contents, old, holdings, true);
    Plan plan = even.overfull().isEmpty() ? even : attempt(contents, old, holdings, false);
    Optional<Map.Entry<Member, Long>> overfull = plan.overfull();
    if (overfull.isPresent()) {
      throw tooLarge(overfull.get().getKey(), overfull.get().getValue(), old.isPresent());
    }
    return plan;
  }

  private static Plan attempt(
      Contents contents, Optional<Edition> old, Holdings holdings, boolean mayMove) {
    Set<Blob> all = new HashSet<>(old.map(Edition::blobs).orElse(Set.of()));
    Map<Member, Long> before = holdings.bytes(all);
    Placement placement = new Placement(holdings, before);
    List<List<Blob>> rows = new ArrayList<>();
    for (int number = 0; number < contents.cuts.size(); number++) {
      Cut cut = contents.cuts.get(number);
      List<Blob> named = contents.rows.get(number);
      List<Placement.Item> items = new ArrayList<>();
      for (int i = 0; i < named.size(); i++) {
        items.add(
            new Placement.Item(
                cut.pieces().get(i).bytes(),
                presentHome(old, cut.scheme().name(), i, named.get(i))));
      }
      int[] homes = placement.place(items, mayMove);
      List<Blob> placed = new ArrayList<>();
      for (int i = 0; i < homes.length; i++) {
        placed.add(named.get(i).movedTo(homes[i]));
        all.add(placed.get(i));
        // A state has no name until it is prepared. From the same rows we expect the same one.
        if (!items.get(i).present().equals(OptionalInt.of(homes[i]))) {
          all.add(new Blob(homes[i], number + "/" + i, cut.pieces().get(i).stateLength()));
        }
      }
      rows.add(placed);
    }
    List<Blob> differences = new ArrayList<>();
    for (Blob difference : contents.differences) {
      long version = contents.oldestVersion + differences.size();
      Blob placed = besideRecords(difference, version, rows.get(Edition.RECORDS), all, holdings);
      differences.add(placed);
      all.add(placed);
    }
    return new Plan(rows, differences, findOverfull(before, holdings.bytes(all)));
  }

  private static OptionalInt presentHome(
      Optional<Edition> old, String scheme, int part, Blob rows) {
    return old.stream()
        .flatMap(edition -> edition.groups().stream())
        .filter(group -> group.scheme().name().equals(scheme) && part < group.shards().size())
        .map(group -> group.shards().get(part))
        .filter(shard -> shard.rows().digest().equals(rows.digest()))
        .mapToInt(Shard::home)
        .findFirst();
  }

  /**
   * A difference is then lost only with a shard, which health reports. The versions take the shards
   * in turn, and pass over those on a full node.
   */
  private static Blob besideRecords(
      Blob difference, long version, List<Blob> records, Set<Blob> all, Holdings holdings) {
    Map<Member, Long> held = holdings.bytes(all);
    Predicate<Member> hasRoom =
        node -> held.getOrDefault(node, 0L) + difference.length() <= node.capacity();
    List<Blob> choices =
        LongStream.range(version, version + records.size())
            .mapToObj(turn -> difference.movedTo(records.get((int) (turn % records.size())).home()))
            .toList();
    return choices.stream()
        .filter(
            blob -> all.contains(blob) || holdings.holders(blob.home()).stream().allMatch(hasRoom))
        .findFirst()
        .orElse(choices.get(0));
  }

  /** A node that a failure left too full is no reason to refuse, if it is given nothing more. */
  private static Optional<Map.Entry<Member, Long>> findOverfull(
      Map<Member, Long> before, Map<Member, Long> after) {
    return after.entrySet().stream()
        .filter(node -> node.getValue() > before.getOrDefault(node.getKey(), 0L))
        .filter(node -> node.getValue() > node.getKey().capacity())
        .max(Map.Entry.comparingByValue());
  }

  private static PircsiException tooLarge(Member node, long bytes, boolean besideOld) {
    return new PircsiException(
        Reason.STORAGE,
        String.format(
            Locale.ROOT,
            "the database does not fit: with backups%s, the node %s would hold %s, and its capacity"
                + " is %s; add nodes, or give them a larger --capacity",
            besideOld ? " and the version that is served meanwhile" : "",
            node.address(),
            Amounts.bytes(bytes),
            Amounts.bytes(node.capacity())));
  }
}
