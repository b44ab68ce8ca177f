/** The {@code pircsi cluster} commands. No class of this module is promised to users. */
@NullMarked
package org.pircsi.cluster;

import org.jspecify.annotations.NullMarked;
