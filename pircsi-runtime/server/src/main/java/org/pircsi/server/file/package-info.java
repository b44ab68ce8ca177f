/** The backend of one database file, which follows it through updates. */
@NullMarked
package org.pircsi.server.file;

import org.jspecify.annotations.NullMarked;
