/**
 * The tuned evaluation of queries over GF(2) and GF(256). GF(2) is the subfield {0, 1} of GF(256),
 * so one set of kernels serves both.
 */
@NullMarked
package org.pircsi.field.kernel;

import org.jspecify.annotations.NullMarked;
