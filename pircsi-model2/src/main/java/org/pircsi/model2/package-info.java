/** Protocols for a demand inside the support. Each downloads at most two messages. */
@NullMarked
package org.pircsi.model2;

import org.jspecify.annotations.NullMarked;
