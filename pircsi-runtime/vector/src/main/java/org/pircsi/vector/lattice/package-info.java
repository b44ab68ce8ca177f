/** The lattice scheme's scan and packing, on the Vector API. */
@NullMarked
package org.pircsi.vector.lattice;

import org.jspecify.annotations.NullMarked;
