/** What a retrieval scheme implements: a pure function from a task and randomness to a plan. */
@NullMarked
package org.pircsi.api.protocol;

import org.jspecify.annotations.NullMarked;
