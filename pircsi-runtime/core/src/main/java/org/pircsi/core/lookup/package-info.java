/** What every scheme shares: the channel, checks, retries and versions. */
@NullMarked
package org.pircsi.core.lookup;

import org.jspecify.annotations.NullMarked;
