/** Serves a database over HTTP. Start at {@link org.pircsi.server.PircsiServer}. */
@NullMarked
package org.pircsi.server;

import org.jspecify.annotations.NullMarked;
