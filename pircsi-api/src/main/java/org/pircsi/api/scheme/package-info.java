/** What a scheme implements: a whole way to make lookups, in terms of indices and bytes. */
@NullMarked
package org.pircsi.api.scheme;

import org.jspecify.annotations.NullMarked;
