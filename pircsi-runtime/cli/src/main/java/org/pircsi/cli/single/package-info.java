/** The paper's setting: one retrieval for each piece of side information. */
@NullMarked
package org.pircsi.cli.single;

import org.jspecify.annotations.NullMarked;
