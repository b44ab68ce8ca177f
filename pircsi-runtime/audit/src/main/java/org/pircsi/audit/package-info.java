/** Checks that a protocol's query says nothing about the demand, and that its plans decode. */
@NullMarked
package org.pircsi.audit;

import org.jspecify.annotations.NullMarked;
