/** The HTTP front: routes, tokens, limits, batching and metrics, over any backend. */
@NullMarked
package org.pircsi.server.http;

import org.jspecify.annotations.NullMarked;
