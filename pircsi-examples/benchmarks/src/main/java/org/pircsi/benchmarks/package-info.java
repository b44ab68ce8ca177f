/** The benchmarks, and the program that runs them and tabulates and draws their figures. */
@NullMarked
package org.pircsi.benchmarks;

import org.jspecify.annotations.NullMarked;
