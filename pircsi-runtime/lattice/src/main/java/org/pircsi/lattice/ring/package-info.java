/** Arithmetic in Z_q[X]/(X^2048 + 1), and the ways in which its elements are drawn and sent. */
@NullMarked
package org.pircsi.lattice.ring;

import org.jspecify.annotations.NullMarked;
