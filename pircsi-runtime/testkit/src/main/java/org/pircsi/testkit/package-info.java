/** A base class that gives a protocol the whole audit as JUnit 5 tests. */
@NullMarked
package org.pircsi.testkit;

import org.jspecify.annotations.NullMarked;
