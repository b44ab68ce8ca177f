/** Packs files, sets, tables and directories into databases, and keeps them current. */
@NullMarked
package org.pircsi.store;

import org.jspecify.annotations.NullMarked;
