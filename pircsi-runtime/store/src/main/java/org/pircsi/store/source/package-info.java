/** Reads what people have (lists, tables, JSON Lines, directories) as keys and values. */
@NullMarked
package org.pircsi.store.source;

import org.jspecify.annotations.NullMarked;
