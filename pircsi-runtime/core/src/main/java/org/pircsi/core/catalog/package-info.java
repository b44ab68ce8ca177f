/** The installed protocols and fields by name, and the selector. */
@NullMarked
package org.pircsi.core.catalog;

import org.jspecify.annotations.NullMarked;
