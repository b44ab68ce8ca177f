/** The inner loop of a sync, which another module may replace with a faster one. */
@NullMarked
package org.pircsi.wallet.kernel;

import org.jspecify.annotations.NullMarked;
