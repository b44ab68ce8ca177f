/** The two ways in: a wallet for many lookups, and side information for one. */
@NullMarked
package org.pircsi.example.quickstart;

import org.jspecify.annotations.NullMarked;
