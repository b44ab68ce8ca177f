/** The expansion of the wallet's key into each hint's support, and the sums over those supports. */
@NullMarked
package org.pircsi.wallet.support;

import org.jspecify.annotations.NullMarked;
