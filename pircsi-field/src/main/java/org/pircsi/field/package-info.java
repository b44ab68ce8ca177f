/** The arithmetic of finite fields. */
@NullMarked
package org.pircsi.field;

import org.jspecify.annotations.NullMarked;
