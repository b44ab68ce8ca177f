/** The installed schemes and fields, and the choice among them. */
@NullMarked
package org.pircsi.core.catalog;

import org.jspecify.annotations.NullMarked;
