/** Sorts entries by hash in bounded memory, through scratch files. */
@NullMarked
package org.pircsi.store.sort;

import org.jspecify.annotations.NullMarked;
