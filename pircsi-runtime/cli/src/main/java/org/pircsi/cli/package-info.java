/** The entry point, and the table of commands. */
@NullMarked
package org.pircsi.cli;

import org.jspecify.annotations.NullMarked;
