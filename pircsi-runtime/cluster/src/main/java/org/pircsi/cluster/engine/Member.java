package org.pircsi.cluster.engine;

import java.util.UUID;
import org.apache.ignite.cluster.ClusterNode;

/** A node, as the others know it. */
public record Member(UUID id, String address, long capacity) {
  static final String ADDRESS = "pircsi.address";
  static final String CAPACITY = "pircsi.capacity";

  static Member of(ClusterNode node) {
    return new Member(node.id(), node.attribute(ADDRESS), node.<Long>attribute(CAPACITY));
  }
}
