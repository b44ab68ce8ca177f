/** Prepares, saves and runs the parts of any scheme. Not promised to users. */
@NullMarked
package org.pircsi.server.parts;

import org.jspecify.annotations.NullMarked;
