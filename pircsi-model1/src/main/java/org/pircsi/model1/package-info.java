/** Protocols that need no overlap between the demand and the side information. */
@NullMarked
package org.pircsi.model1;

import org.jspecify.annotations.NullMarked;
