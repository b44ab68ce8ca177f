/** A client's view of a database, the same over HTTP and for a local file. */
@NullMarked
package org.pircsi.format.origin;

import org.jspecify.annotations.NullMarked;
