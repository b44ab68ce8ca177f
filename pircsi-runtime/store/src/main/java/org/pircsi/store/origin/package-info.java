/** Answers a local database in this process, as a server would. */
@NullMarked
package org.pircsi.store.origin;

import org.jspecify.annotations.NullMarked;
