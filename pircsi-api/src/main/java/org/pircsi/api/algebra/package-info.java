/** Finite fields, linear combinations of messages, and the queries made of them. */
@NullMarked
package org.pircsi.api.algebra;

import org.jspecify.annotations.NullMarked;
