/** The protocol that docs/write-a-protocol.md walks through. */
@NullMarked
package org.pircsi.example.grs;

import org.jspecify.annotations.NullMarked;
