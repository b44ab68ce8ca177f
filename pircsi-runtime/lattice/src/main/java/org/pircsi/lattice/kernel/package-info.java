/** The two loops in which a server spends its time. */
@NullMarked
package org.pircsi.lattice.kernel;

import org.jspecify.annotations.NullMarked;
