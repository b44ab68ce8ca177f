/** The additions of records to a wallet's hints. */
@NullMarked
package org.pircsi.vector.wallet;

import org.jspecify.annotations.NullMarked;
