/** Finds the reader for a compressed file, an archive or a workbook. */
@NullMarked
package org.pircsi.codecs;

import org.jspecify.annotations.NullMarked;
