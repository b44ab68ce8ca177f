/** Gets at the files inside compression and archives, whole or not at all. */
@NullMarked
package org.pircsi.store.unpack;

import org.jspecify.annotations.NullMarked;
