/** The runtime behind the API, wired by Guice from the services that are installed. */
@NullMarked
package org.pircsi.core;

import org.jspecify.annotations.NullMarked;
