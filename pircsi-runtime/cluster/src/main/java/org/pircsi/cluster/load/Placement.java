package org.pircsi.cluster.load;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pircsi.cluster.engine.Member;

/**
 * Picks a home for each shard. The engine spreads its homes over the nodes by hashing, which evens
 * out only over hundreds. A database may have sixteen shards, and a lookup waits for the node with
 * the most, so we pick homes that the engine has put on the nodes with the fewest.
 */
final class Placement {
  /**
   * A shard to place.
   *
   * @param bytes what it takes on each node that holds it
   * @param present the home where the engine has these bytes already
   */
  record Item(long bytes, OptionalInt present) {}

  private final Holdings holdings;
  private final Map<Member, Long> held;
  private final Map<Member, Long> kept = new HashMap<>();
  private final int[] uses;

  Placement(Holdings holdings, Map<Member, Long> held) {
    this.holdings = holdings;
    this.held = new HashMap<>(held);
    this.uses = new int[holdings.homeCount()];
  }

  /**
   * The homes of the shards that one request goes to.
   *
   * @param mayMove whether a shard that is there already may be copied to even things out
   */
  int[] place(List<Item> items, boolean mayMove) {
    int fairShare = (items.size() - 1) / held.size() + 1;
    Map<Member, Integer> answered = new HashMap<>();
    int[] homes = new int[items.size()];
    boolean[] stays = new boolean[items.size()];
    for (int i = 0; i < homes.length; i++) {
      Item item = items.get(i);
      if (item.present.isEmpty()) {
        continue;
      }
      int home = item.present.getAsInt();
      boolean isFair = answered.getOrDefault(first(home), 0) < fairShare;
      if (!mayMove || (isFair && hasRoomToKeep(home, item.bytes))) {
        stays[i] = true;
        homes[i] = take(home, 0, answered);
        holdings.holders(home).forEach(node -> kept.merge(node, item.bytes, Long::sum));
      }
    }
    for (int i = 0; i < homes.length; i++) {
      if (!stays[i]) {
        long bytes = items.get(i).bytes;
        homes[i] = take(best(bytes, answered), bytes, answered);
      }
    }
    return homes;
  }

  private boolean hasRoomToKeep(int home, long bytes) {
    return holdings.holders(home).stream()
        .allMatch(node -> kept.getOrDefault(node, 0L) + bytes <= node.capacity());
  }

  private int best(long bytes, Map<Member, Integer> answered) {
    Comparator<Integer> order =
        Comparator.<Integer, Boolean>comparing(home -> fullest(home, bytes) > 1)
            .thenComparing(home -> answered.getOrDefault(first(home), 0))
            .thenComparing(home -> fullest(home, bytes))
            .thenComparing(home -> holdings.holders(home).stream().mapToLong(this::held).sum())
            // Shards with different homes go different ways when a node is lost.
            .thenComparing(home -> uses[home]);
    return IntStream.range(0, uses.length).boxed().min(order).orElseThrow();
  }

  private double fullest(int home, long bytes) {
    return holdings.holders(home).stream()
        .mapToDouble(node -> (double) (held(node) + bytes) / node.capacity())
        .max()
        .orElseThrow();
  }

  private int take(int home, long bytes, Map<Member, Integer> answered) {
    uses[home]++;
    answered.merge(first(home), 1, Integer::sum);
    holdings.holders(home).forEach(node -> held.merge(node, bytes, Long::sum));
    return home;
  }

  private long held(Member node) {
    return held.getOrDefault(node, 0L);
  }

  private Member first(int home) {
    return holdings.holders(home).get(0);
  }
}
