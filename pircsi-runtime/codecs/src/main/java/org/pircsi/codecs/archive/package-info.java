/** Zip and tar in one pass, with the checks that Commons Compress leaves to its callers. */
@NullMarked
package org.pircsi.codecs.archive;

import org.jspecify.annotations.NullMarked;
