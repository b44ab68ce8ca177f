/** What the engine holds: the shards of a database, and the catalog of its versions. */
@NullMarked
package org.pircsi.cluster.data;

import org.jspecify.annotations.NullMarked;
