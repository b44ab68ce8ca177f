/** How what users packed lies in fixed-size records, and how a key leads to its records. */
@NullMarked
package org.pircsi.format.layout;

import org.jspecify.annotations.NullMarked;
