/** The client's side of the HTTP interface. Nothing that a server sends is trusted. */
@NullMarked
package org.pircsi.wallet.http;

import org.jspecify.annotations.NullMarked;
