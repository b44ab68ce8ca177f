/** Excel workbooks, checked for what would exhaust fastexcel before it reads them. */
@NullMarked
package org.pircsi.codecs.xlsx;

import org.jspecify.annotations.NullMarked;
