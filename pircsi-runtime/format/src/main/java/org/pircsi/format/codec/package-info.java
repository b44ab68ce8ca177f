/** What the packer asks of the optional module that holds the libraries for archives and xlsx. */
@NullMarked
package org.pircsi.format.codec;

import org.jspecify.annotations.NullMarked;
