/** The JSON form of side information. */
@NullMarked
package org.pircsi.store.side;

import org.jspecify.annotations.NullMarked;
