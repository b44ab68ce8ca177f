/** Bounded reading, plain writing and safe replacement of files: what every format is built on. */
@NullMarked
package org.pircsi.format.io;

import org.jspecify.annotations.NullMarked;
