package org.pircsi.cluster.load;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pircsi.api.scheme.Strip;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.cluster.data.Shard;
import org.pircsi.cluster.engine.Member;
import org.pircsi.format.manifest.Attachments;

class PlanTest {
  private static final int MIB = 1 << 20;
  private static final Strip STRIP = new Strip(0, MIB, MIB, 1);

  @Test
  void fewShardsAreSharedEvenly() {
    for (int nodes = 1; nodes <= 8; nodes++) {
      for (int shards : new int[] {1, 7, 8, 16}) {
        Holdings holdings = holdings(nodes, 100);
        Plan plan = Plan.make(contents(shards, -1), Optional.empty(), holdings);
        assertThat(Collections.max(answered(plan, holdings).values()))
            .isEqualTo((shards + nodes - 1) / nodes);
      }
    }
  }

  @Test
  void backupsAndStatesCountTowardsTheCapacity() {
    Holdings exact = holdings(4, 8);
    assertThat(
            exact
                .bytes(edition(Plan.make(contents(8, -1), Optional.empty(), exact)).blobs())
                .values())
        .containsOnly(8L * MIB);
    assertThatThrownBy(() -> Plan.make(contents(8, -1), Optional.empty(), holdings(4, 7)))
        .hasMessageContainingAll("does not fit", "8.0 MiB", "7.0 MiB", "--capacity");
  }

  @Test
  void anUpdateNeedsRoomOnlyForTheShardsThatChange() {
    Plan first = Plan.make(contents(8, -1), Optional.empty(), holdings(4, 8));
    Optional<Edition> old = Optional.of(edition(first));
    assertThat(Plan.make(contents(8, -1), old, holdings(4, 8)).rows()).isEqualTo(first.rows());
    assertThatThrownBy(() -> Plan.make(contents(8, 3), old, holdings(4, 8)))
        .hasMessageContaining("the version that is served meanwhile");
    List<Blob> changed =
        new ArrayList<>(Plan.make(contents(8, 3), old, holdings(4, 10)).rows().get(0));
    changed.removeAll(first.rows().get(0));
    assertThat(changed).hasSize(1);
  }

  @Test
  void aLoadEvensOutWhatAChangeOfNodesLeftUneven() {
    Edition old = edition(Plan.make(contents(16, -1), Optional.empty(), holdings(2, 40)));
    Holdings grown = holdings(4, 40);
    Plan plan = Plan.make(contents(16, -1), Optional.of(old), grown);
    assertThat(answered(plan, grown).values()).containsOnly(4L);
  }

  @Test
  void nodesThatAFailureLeftTooFullStillTakeALoadThatAddsNothing() {
    Plan first = Plan.make(contents(8, -1), Optional.empty(), holdings(4, 8));
    Plan again = Plan.make(contents(8, -1), Optional.of(edition(first)), holdings(3, 8));
    assertThat(again.rows()).isEqualTo(first.rows());
  }

  @Test
  void aDifferenceAvoidsTheNodesThatAFailureLeftTooFull() {
    Plan.Contents same = contents(8, -1);
    Edition old = edition(Plan.make(same, Optional.empty(), holdings(6, 7)));
    Holdings fewer = holdings(5, 7);
    Map<Member, Long> held = fewer.bytes(old.blobs());
    assertThat(Collections.max(held.values())).isGreaterThan(7L * MIB);

    for (int version = 1; version <= 8; version++) {
      List<Blob> difference = List.of(new Blob(0, "difference", 100));
      Plan.Contents next = new Plan.Contents(same.cuts(), same.rows(), difference, version);
      int home = Plan.make(next, Optional.of(old), fewer).differences().get(0).home();
      assertThat(fewer.holders(home)).allMatch(node -> held.get(node) < 7L * MIB);
    }
  }

  private static Map<Member, Long> answered(Plan plan, Holdings holdings) {
    return plan.rows().get(0).stream()
        .map(rows -> holdings.holders(rows.home()).get(0))
        .collect(groupingBy(identity(), counting()));
  }

  /** Shards of 1 MiB of rows and 1 MiB of state, of which one may differ from the usual. */
  private static Plan.Contents contents(int shards, int changed) {
    Cut cut = new Cut(SchemeBuild.NONE, Collections.nCopies(shards, new Cut.Piece(STRIP, MIB)));
    List<Blob> rows =
        IntStream.range(0, shards)
            .mapToObj(i -> new Blob(0, i == changed ? "changed" : "rows " + i, MIB))
            .toList();
    return new Plan.Contents(List.of(cut), List.of(rows), List.of(), 1);
  }

  private static Edition edition(Plan plan) {
    List<Shard> shards =
        plan.rows().get(0).stream()
            .map(rows -> new Shard(STRIP, rows, new Blob(rows.home(), "of " + rows.digest(), MIB)))
            .toList();
    Edition.Group group = new Edition.Group(SchemeBuild.NONE, shards, ByteBuffer.allocate(0));
    return new Edition(null, Attachments.NONE, List.of(), List.of(group));
  }

  /** Homes with one backup, spread by hashing as the engine spreads them. */
  private static Holdings holdings(int nodes, long mebibytes) {
    List<Member> members =
        IntStream.range(0, nodes)
            .mapToObj(i -> new Member(new UUID(0, i), "node " + i, mebibytes * MIB))
            .toList();
    List<List<Member>> byHome = new ArrayList<>();
    for (int home = 0; home < 512; home++) {
      long[] ranks = new Random(home * 7919L).longs(nodes).toArray();
      byHome.add(
          members.stream()
              .sorted(Comparator.comparing(node -> ranks[members.indexOf(node)]))
              .limit(2)
              .toList());
    }
    return new Holdings(members, byHome);
  }
}
