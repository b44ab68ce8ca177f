/** Starts Apache Ignite, which does membership, placement, copies and failover. */
@NullMarked
package org.pircsi.cluster.engine;

import org.jspecify.annotations.NullMarked;
