/** The paper's story: a packet overheard on a network-coded broadcast pays for a private fetch. */
@NullMarked
package org.pircsi.example.overheard;

import org.jspecify.annotations.NullMarked;
