/** Plugins by name, and the choice of a protocol, which the wallet and the runtime share. */
@NullMarked
package org.pircsi.format.catalog;

import org.jspecify.annotations.NullMarked;
