/** Single retrievals: mixing side information, asking, and decoding. */
@NullMarked
package org.pircsi.core.database;

import org.jspecify.annotations.NullMarked;
