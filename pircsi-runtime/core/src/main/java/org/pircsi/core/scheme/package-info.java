/** The scheme that needs no module of its own. */
@NullMarked
package org.pircsi.core.scheme;

import org.jspecify.annotations.NullMarked;
