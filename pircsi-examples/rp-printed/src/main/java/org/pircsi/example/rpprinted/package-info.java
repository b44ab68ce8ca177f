/** A protocol that leaks the demand, kept to show what the auditor finds. */
@NullMarked
package org.pircsi.example.rpprinted;

import org.jspecify.annotations.NullMarked;
