/** Arranges an input in records, a class for each layout. */
@NullMarked
package org.pircsi.store.pack;

import org.jspecify.annotations.NullMarked;
