package org.pircsi.cluster.load;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pircsi.cluster.data.Blob;
import org.pircsi.cluster.engine.Engine;
import org.pircsi.cluster.engine.Member;

/**
 * Where the engine has put its homes, at one moment.
 *
 * @param byHome the nodes that hold each; the first answers for it
 */
record Holdings(List<Member> members, List<List<Member>> byHome) {
  static Holdings of(Engine engine) {
    return new Holdings(
        engine.members(),
        IntStream.range(0, engine.homeCount()).mapToObj(engine::holders).toList());
  }

  int homeCount() {
    return byHome.size();
  }

  List<Member> holders(int home) {
    return byHome.get(home);
  }

  /** While homes move, they have more or fewer holders than they should. */
  boolean isSettled(int backups) {
    int copies = Math.min(members.size(), backups + 1);
    return byHome.stream().allMatch(nodes -> nodes.size() == copies && members.containsAll(nodes));
  }

  /** What each node holds of some blobs, backups included. */
  Map<Member, Long> bytes(Collection<Blob> blobs) {
    Map<Member, Long> held = new LinkedHashMap<>();
    members.forEach(node -> held.put(node, 0L));
    for (Blob blob : blobs) {
      holders(blob.home()).forEach(node -> held.merge(node, blob.length(), Long::sum));
    }
    return held;
  }
}
