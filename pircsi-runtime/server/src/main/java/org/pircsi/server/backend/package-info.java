/** What the HTTP front serves from: a database file, or a cluster. Not promised to users. */
@NullMarked
package org.pircsi.server.backend;

import org.jspecify.annotations.NullMarked;
