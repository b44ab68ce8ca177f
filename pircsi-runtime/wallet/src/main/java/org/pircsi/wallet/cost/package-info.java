/** What a wallet will cost, computed without making one. */
@NullMarked
package org.pircsi.wallet.cost;

import org.jspecify.annotations.NullMarked;
