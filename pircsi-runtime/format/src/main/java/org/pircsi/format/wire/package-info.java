/** The bytes that client and server exchange, and the answering of them. See docs/wire.md. */
@NullMarked
package org.pircsi.format.wire;

import org.jspecify.annotations.NullMarked;
