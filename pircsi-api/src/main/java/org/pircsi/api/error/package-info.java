/** The one exception that pircsi throws, and its reasons. */
@NullMarked
package org.pircsi.api.error;

import org.jspecify.annotations.NullMarked;
