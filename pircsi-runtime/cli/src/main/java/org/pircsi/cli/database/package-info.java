/** The publisher's commands: packing, updating, checking and serving a database. */
@NullMarked
package org.pircsi.cli.database;

import org.jspecify.annotations.NullMarked;
