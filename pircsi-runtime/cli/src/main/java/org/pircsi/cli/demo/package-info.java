/** A tour that needs no set-up: lookups by key, then every protocol. */
@NullMarked
package org.pircsi.cli.demo;

import org.jspecify.annotations.NullMarked;
