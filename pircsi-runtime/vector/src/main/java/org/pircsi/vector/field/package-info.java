/** Vector kernels for linear combinations over GF(2) and GF(256). */
@NullMarked
package org.pircsi.vector.field;

import org.jspecify.annotations.NullMarked;
