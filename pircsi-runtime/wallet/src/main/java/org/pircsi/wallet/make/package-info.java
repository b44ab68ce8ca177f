/** Making hints and tags in one pass over the records, for a sync or as a helper. */
@NullMarked
package org.pircsi.wallet.make;

import org.jspecify.annotations.NullMarked;
