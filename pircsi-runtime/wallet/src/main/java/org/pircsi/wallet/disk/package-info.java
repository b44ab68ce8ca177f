/** The wallet's file: a snapshot, then a journal, under a lock. */
@NullMarked
package org.pircsi.wallet.disk;

import org.jspecify.annotations.NullMarked;
