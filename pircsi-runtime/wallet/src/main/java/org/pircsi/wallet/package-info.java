/** The wallet that users hold: it orders planning, saving, sending and decoding, and syncs. */
@NullMarked
package org.pircsi.wallet;

import org.jspecify.annotations.NullMarked;
