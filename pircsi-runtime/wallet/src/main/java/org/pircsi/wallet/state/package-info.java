/** All that a wallet knows, and the few steps that change it. */
@NullMarked
package org.pircsi.wallet.state;

import org.jspecify.annotations.NullMarked;
