/** What every command shares: the console, exit codes, progress, and common options. */
@NullMarked
package org.pircsi.cli.frame;

import org.jspecify.annotations.NullMarked;
