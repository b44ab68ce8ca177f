/** Loads services from directories of jars, at run time. */
@NullMarked
package org.pircsi.core.plugin;

import org.jspecify.annotations.NullMarked;
