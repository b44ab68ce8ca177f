/** A node: it answers for its own shards, and asks all nodes on behalf of its clients. */
@NullMarked
package org.pircsi.cluster.node;

import org.jspecify.annotations.NullMarked;
