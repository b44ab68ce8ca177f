/**
 * A decoder of Zstandard (RFC 8878). The libraries for it use native code or {@code
 * sun.misc.Unsafe}: newer JDKs warn of both, and neither checks its bounds as Java does.
 */
@NullMarked
package org.pircsi.codecs.zstd;

import org.jspecify.annotations.NullMarked;
