/** What an operator does from outside: loads a version, and asks how the cluster is. */
@NullMarked
package org.pircsi.cluster.load;

import org.jspecify.annotations.NullMarked;
