/** What a wallet says to its server and its helper, and how far it believes them. */
@NullMarked
package org.pircsi.wallet.remote;

import org.jspecify.annotations.NullMarked;
