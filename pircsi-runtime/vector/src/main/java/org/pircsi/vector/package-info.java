/** What all vector kernels share: whether they can run, and loads from outside the heap. */
@NullMarked
package org.pircsi.vector;

import org.jspecify.annotations.NullMarked;
