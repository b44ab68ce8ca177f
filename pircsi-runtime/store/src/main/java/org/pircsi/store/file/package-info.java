/** The database file: reading it, following it through updates, and replacing it. */
@NullMarked
package org.pircsi.store.file;

import org.jspecify.annotations.NullMarked;
