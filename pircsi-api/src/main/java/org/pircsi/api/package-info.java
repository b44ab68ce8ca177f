/** Databases, side information and single private retrievals. */
@NullMarked
package org.pircsi.api;

import org.jspecify.annotations.NullMarked;
