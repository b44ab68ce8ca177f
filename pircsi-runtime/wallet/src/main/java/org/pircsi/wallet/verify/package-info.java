/** Secret tags of the records, by which every row of a reply is checked. */
@NullMarked
package org.pircsi.wallet.verify;

import org.jspecify.annotations.NullMarked;
