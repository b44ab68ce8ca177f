/** One private lookup: the walk, the query, the redraw and the decoding. No input or output. */
@NullMarked
package org.pircsi.wallet.lookup;

import org.jspecify.annotations.NullMarked;
