/** Many lookups: making, using and sizing a wallet. */
@NullMarked
package org.pircsi.cli.wallet;

import org.jspecify.annotations.NullMarked;
