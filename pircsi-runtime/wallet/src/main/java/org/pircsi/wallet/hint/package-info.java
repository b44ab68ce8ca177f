/** Hints, and the pool of those not yet spent. */
@NullMarked
package org.pircsi.wallet.hint;

import org.jspecify.annotations.NullMarked;
