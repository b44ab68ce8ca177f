/** Many private lookups, by index or by key, after one pass over the database. */
@NullMarked
package org.pircsi.api.wallet;

import org.jspecify.annotations.NullMarked;
